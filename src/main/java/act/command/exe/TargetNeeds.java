package act.command.exe;

import act.base.binary.GlibcEditor;
import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.format.module.Bundle;
import act.format.module.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What an executable needs of the machine that runs it.
 *
 * @param libraries the shared libraries that it leaves to that machine
 * @param librariesOfTk those that it needs only when it loads Tk
 */
public record TargetNeeds(Platform platform, Libc libc, Set<String> libraries, Set<String> librariesOfTk) {
    static TargetNeeds of(Bundle bundle, TclRuntime runtime, CarriedLibraries carried) {
        Libc libc = bundle.trees().stream()
                .filter(tree -> !tree.optional())
                .map(Tree::libc)
                .reduce(runtime.libc(), Libc::and);
        Set<String> libraries = new TreeSet<>(bundle.systemLibraries());
        libraries.removeIf(
                name -> carried.isAlwaysThere(name) || SharedLibrary.isTclItself(name) || runtime.hasLibrary(name));
        libraries.addAll(runtime.leftOut());
        // No older glibc has been tried, whatever the symbols say.
        return new TargetNeeds(
                runtime.platform(),
                libc.isGlibc() ? libc.and(GlibcEditor.OLDEST) : libc,
                libraries,
                runtime.leftOutByTk());
    }

    /** Lines for the build's output. */
    List<String> report() {
        List<String> needs = new ArrayList<>();
        needs.add(platform
                + (libc.equals(Libc.ANY) ? "" : " with " + libc)
                + (libc.floor().isEmpty() ? "" : " or newer"));
        needs.addAll(libraries);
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
