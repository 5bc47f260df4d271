package act.command.exe;

import act.base.binary.GlibcEditor;
import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.command.exe.NativeFile.Role;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What an executable needs of the machine that runs it. It is worked out here alone, from the headers of what is inside.
 *
 * @param libraries the shared libraries that it leaves to that machine
 * @param librariesOfTk those that it needs only when it loads Tk
 * @param versions the symbol versions that it asks of that machine's libraries, where {@code libc} does not imply them
 */
public record TargetNeeds(
        Platform platform,
        Libc libc,
        Set<String> libraries,
        Set<String> librariesOfTk,
        Map<String, Set<String>> versions) {

    /**
     * @param runtime the launcher, and the libraries of Tcl and Tk
     * @param module the module's files for this platform
     * @param opened libraries that are not inside, and that code may open by name
     */
    static TargetNeeds of(
            Platform platform, List<NativeFile> runtime, List<NativeFile> module, Collection<String> opened) {
        List<NativeFile> files =
                Stream.concat(runtime.stream(), module.stream()).toList();
        Libc libc = leastLibc(files);
        TargetNeeds needs = new TargetNeeds(platform, libc, new TreeSet<>(opened), new TreeSet<>(), new TreeMap<>());
        boolean hasUnwinder = runtime.stream()
                .anyMatch(file ->
                        file.role() == Role.SPARE && !file.header().libc().isNewerThan(libc));
        if (libc.isGlibc() && !hasUnwinder) {
            needs.libraries.add(LibraryNames.UNWINDER);
        }
        for (NativeFile file : files) {
            for (String needed : file.header().needed()) {
                String name = SharedLibrary.fileName(needed);
                if (!isInside(name, file, runtime)) {
                    needs.add(name, file, hasUnwinder && file.role() != Role.APART);
                }
            }
        }
        return needs;
    }

    private static Libc leastLibc(List<NativeFile> files) {
        Libc libc = files.stream()
                .filter(file -> file.role() != Role.OPTIONAL && file.role() != Role.SPARE)
                .map(file -> file.header().libc())
                .reduce(Libc.ANY, Libc::and);
        // No older glibc has been tried, whatever the symbols say.
        return libc.isGlibc() ? libc.and(GlibcEditor.OLDEST) : libc;
    }

    /** What the launcher has loaded serves every library in its process. Tcl and Tk may have other names there. */
    private static boolean isInside(String name, NativeFile user, List<NativeFile> runtime) {
        Stream<String> loaded = runtime.stream()
                .filter(file -> user.role() != Role.APART && file.role() != Role.SPARE)
                .map(NativeFile::path);
        return Stream.concat(user.neighbours().stream(), loaded)
                .anyMatch(other -> other.equalsIgnoreCase(name) || LibraryNames.areOneKit(other, name));
    }

    private void add(String name, NativeFile user, boolean hasUnwinder) {
        List<String> asked = user.header().versions().getOrDefault(name, List.of()).stream()
                .filter(version -> !SymbolVersions.isImpliedByGlibc(version))
                .toList();
        if (user.role() == Role.TK) {
            if (!LibraryNames.isAlwaysThere(name)) {
                librariesOfTk.add(name);
            }
            return;
        }
        // The spare copy serves only a system that has none, and not one that has an older one.
        boolean isSupplied = name.equals(LibraryNames.UNWINDER) && hasUnwinder && asked.isEmpty();
        if (!isSupplied && !LibraryNames.isAlwaysThere(name)) {
            libraries.add(name);
        }
        if (!asked.isEmpty()) {
            versions.computeIfAbsent(name, unused -> new TreeSet<>()).addAll(asked);
        }
    }

    /** Lines for the build's output. */
    public List<String> report() {
        List<String> needs = new ArrayList<>();
        needs.add(platform
                + (libc.equals(Libc.ANY) ? "" : " with " + libc)
                + (libc.floor().isEmpty() ? "" : " or newer"));
        Set<String> names = new TreeSet<>(libraries);
        names.addAll(versions.keySet());
        for (String name : names) {
            List<String> newest = SymbolVersions.newest(versions.getOrDefault(name, Set.of()));
            needs.add(newest.isEmpty() ? name : name + " with " + String.join(" and ", newest));
        }
        List<String> lines = new ArrayList<>(List.of("It needs " + String.join(", ", needs) + "."));
        if (!librariesOfTk.isEmpty()) {
            lines.add("Its Tk needs "
                    + (librariesOfTk.stream().anyMatch(name -> name.startsWith("libX11"))
                            ? "X11 and a font, with "
                            : "")
                    + String.join(", ", librariesOfTk) + ".");
        }
        return lines;
    }
}
