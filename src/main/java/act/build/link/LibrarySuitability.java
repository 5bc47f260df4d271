package act.build.link;

import act.base.binary.LibraryBytes;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.build.trees.TreeBuilder;
import act.format.module.Item;
import act.format.module.Names;
import act.format.module.Tree;
import act.project.input.Scripts;
import act.project.workspace.Workspace;
import act.tcl.installation.TclInstallation;
import act.tcl.tclsh.Tclsh;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Warns of native libraries that will not load into the Tcl that the module is built for. */
record LibrarySuitability(Workspace workspace, Diagnostics diagnostics) {
    private static final Pattern LOAD = Pattern.compile("\\bload\\s");

    void warnIfLinkedToTcl(Path file, SharedLibrary library, Location at) {
        library.linkedTcl()
                .ifPresent(tcl -> diagnostics.warning(
                        at,
                        Folders.name(file) + " is linked to " + tcl
                                + ", so it will load only into a tclsh that uses that very library",
                        "define USE_TCL_STUBS, and link the stub library instead"));
    }

    /** A .run command may ignore the platform, and a folder may hold an earlier build for this machine. */
    void warnIfForAnotherPlatform(TreeBuilder tree) throws IOException {
        for (String member : tree.libraries()) {
            if (tree.library(member).platform().suits(workspace.platform())) {
                return;
            }
        }
        tree.libraries().stream()
                .findFirst()
                .map(tree::member)
                .ifPresent(library -> diagnostics.warning(
                        tree.at,
                        "\"" + library.path() + "\" is for " + library.platform()
                                + ", but the module is being built for " + workspace.platform(),
                        "put a build for " + workspace.platform() + " there, or leave the library out with .exclude"));
    }

    /** A folder may hold a build of an extension for each Tcl, so its libraries are grouped by their Init functions. */
    void warnIfForAnotherTcl(TreeBuilder tree) throws IOException {
        Map<List<String>, Map<String, Item>> builds = new LinkedHashMap<>();
        for (String member : tree.libraries()) {
            SharedLibrary library = tree.library(member);
            if (library.platform().suits(workspace.platform())
                    && !library.prefixes().isEmpty()) {
                String major = LibraryBytes.tclMajor(tree.file(member), library).orElse(Platform.ANY);
                builds.computeIfAbsent(library.prefixes(), unused -> new TreeMap<>())
                        .putIfAbsent(major, tree.member(member));
            }
        }
        builds.values().removeIf(byMajor -> byMajor.size() > 1 || byMajor.containsKey(Platform.ANY));
        Optional<String> wanted = builds.isEmpty() ? Optional.empty() : targetMajor(workspace.platform());
        if (wanted.isEmpty()) {
            return;
        }
        for (Map<String, Item> byMajor : builds.values()) {
            byMajor.remove(wanted.get());
            byMajor.forEach((major, library) -> diagnostics.warning(
                    tree.at,
                    "\"" + library.path() + "\" was built for Tcl " + major + ", but the module is being built for Tcl "
                            + wanted.get(),
                    "build it again for Tcl " + wanted.get() + ", or name a Tcl " + major
                            + " with --tclsh or --runtime"));
        }
    }

    /** For a tree whose libraries are all for the Tcl {@code major}. */
    void warnIfHeldToAnotherTcl(String major, boolean justBuilt, Location at) throws IOException {
        Tclsh tclsh = workspace.tclsh();
        Optional<TclInstallation> runtime = workspace.runtime();
        boolean asked = workspace.overrides().tclsh().isPresent()
                || (justBuilt && !workspace.isCrossBuild() && tclsh.find().isPresent());
        if (runtime.isPresent() && !major.equals(runtime.get().major())) {
            diagnostics.warning(
                    at,
                    "this was built for Tcl " + major + ", but the runtime is Tcl "
                            + runtime.get().version(),
                    "use a build for that Tcl, or name a runtime whose newest Tcl is " + major);
        } else if (runtime.isEmpty() && asked && !major.equals(tclsh.major())) {
            diagnostics.warning(
                    at,
                    "this was built for Tcl " + major + ", but " + tclsh.program() + " is Tcl " + tclsh.version(),
                    "check that this Tcl's headers and stub library are installed, and that the build uses them");
        }
    }

    /** MinGW exports every function only as long as no file marks one for export. */
    void warnIfNoneCanLoad(TreeBuilder tree) throws IOException {
        List<String> names = new ArrayList<>();
        for (String member : tree.libraries()) {
            if (!tree.library(member).entryPoints().map(Set::isEmpty).orElse(false)) {
                return;
            }
            names.add(Names.tail(member));
        }
        // A package may open a plain C library in some other way.
        for (Tree.Index index : names.isEmpty() ? List.<Tree.Index>of() : tree.indexes) {
            if (LOAD.matcher(Scripts.text(tree.member(index.member()))).find()) {
                diagnostics.warning(
                        tree.at,
                        "no Init function is exported by " + Spelling.some(names) + ", so the package will not load",
                        "declare it extern \"C\" and DLLEXPORT");
                return;
            }
        }
    }

    /** This machine's Tcl says nothing about another platform, unless it was named for the purpose. */
    Optional<String> targetMajor(Platform platform) throws IOException {
        if (workspace.runtime().isPresent()) {
            return Optional.of(workspace.runtime().get().major());
        }
        boolean telling = platform.suits(Platform.current())
                || workspace.overrides().tclsh().isPresent();
        return telling && workspace.tclsh().find().isPresent()
                ? Optional.of(workspace.tclsh().major())
                : Optional.empty();
    }
}
