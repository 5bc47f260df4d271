package act.command.init;

import act.format.module.Names;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.manifest.Key;
import act.project.manifest.ManifestLine;
import act.tcl.tclsh.Versions;
import act.tcl.tclsh.Versions.Named;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes the lines for the packages that a project provides without an index. */
final class ListedPackages {
    private ListedPackages() {}

    /** Returns their names. A program's package that is shipped anyway needs a line only if it is asked for by name. */
    static Set<String> write(ManifestDraft draft, Survey project, ProjectShape shape) {
        ProgramModel program = shape.program();
        boolean shippedAnyway = shape.directory(project).isPresent();
        List<SourceFile> packages = shape.loosePackages().stream()
                .filter(script -> program.runs(script) && !isPartOfAnother(script, shape.loosePackages()))
                .filter(script -> shape.main().isAlsoALibrary()
                        || (program.isFoundOnlyWithHelp(script)
                                && (!shippedAnyway
                                        || program.requires(
                                                project.provided(script).name()))))
                .toList();
        draft.section("The project's own packages. Files load in the order listed.");
        Map<String, SourceFile> first = new HashMap<>();
        for (SourceFile script : packages) {
            Named own = project.provided(script);
            SourceFile earlier = first.putIfAbsent(own.name(), script);
            if (earlier == null) {
                if (project.version(script).isEmpty()) {
                    draft.doubt(script.path() + " computes the version of " + own.name() + "; " + own.version()
                            + " is a guess, so correct the .vsn line if it is wrong");
                }
                draft.line(Key.VSN.line(own.name() + " = " + own.version()));
            } else if (!Versions.same(project.provided(earlier).version(), own.version())
                    || !earlier.folder().equals(script.folder())) {
                draft.doubt(script.path() + " provides " + own.name()
                        + " too, and is not listed; if it is the right file, list it in place of " + earlier.path());
                continue;
            }
            draft.line(ManifestDraft.withEvidence(ManifestLine.ofPackage(own.name(), script.path()), script, program));
        }
        return first.keySet();
    }

    private static boolean isPartOfAnother(SourceFile script, List<SourceFile> packages) {
        String name = script.provided().orElseThrow().name();
        return packages.stream()
                .anyMatch(other -> other.provided().orElseThrow().name().equals(name)
                        && other.files().sourcedNames().contains(Names.tail(script.path())));
    }
}
