package act.command.exe;

import act.base.binary.GlibcEditor;
import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Spelling;
import act.format.module.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Judges the compiled programs that a module ships for its scripts to start. {@code libc} is that of the carried Tcl. */
record HelperPrograms(Platform platform, Libc libc) {
    /** True if the file can run on the executable's systems. */
    boolean suits(NativeFile file) {
        Platform own = file.header().platform();
        String ownLibc = file.header().libc().name();
        return (own.suits(platform)
                        || (platform.isWindows() && own.isWindows() && own.cpu().equals("ix86")))
                && (ownLibc.isEmpty() || libc.name().isEmpty() || ownLibc.equals(libc.name()));
    }

    /** A project may ship each helper for several systems. So only a system that has more of them than this one is named. */
    void warnOfForeignOnes(List<NativeFile> files, Diagnostics diagnostics) {
        List<NativeFile> programs =
                files.stream().filter(HelperPrograms::isProgram).toList();
        Map<String, List<String>> foreign = new TreeMap<>();
        for (NativeFile file : programs) {
            SharedLibrary header = file.header();
            if (!suits(file)) {
                String system = header.platform()
                        + (header.platform().suits(platform)
                                ? " with " + header.libc().name()
                                : "");
                foreign.computeIfAbsent(system, unused -> new ArrayList<>()).add(file.path());
            }
        }
        long suitable = programs.stream().filter(this::suits).count();
        foreign.forEach((system, paths) -> {
            if (paths.size() > suitable) {
                diagnostics.warning(
                        Diagnostic.NOWHERE,
                        Spelling.some(paths) + (paths.size() == 1 ? " is a program" : " are programs") + " for "
                                + system + ", and will not run where this executable does",
                        "ship a build for " + platform + " too, or leave it out with .exclude");
            }
        });
    }

    /** Lines that name the files which keep the executable from the oldest systems. */
    static List<String> report(List<NativeFile> suitable) {
        return suitable.stream()
                .filter(file -> file.role() == NativeFile.Role.APART
                        && file.header().libc().isNewerThan(GlibcEditor.OLDEST))
                .map(file -> file.path() + " needs " + file.header().libc()
                        + ". act does not edit programs, their libraries, or assets for older systems.")
                .distinct()
                .toList();
    }

    /** An ELF file that needs no library, and is for another processor than this machine's, is most likely firmware. */
    private static boolean isProgram(NativeFile file) {
        return !SharedLibrary.isNamedLikeOne(Names.tail(file.path()))
                && (!file.header().needed().isEmpty()
                        || file.header().platform().suits(Platform.current()));
    }
}
