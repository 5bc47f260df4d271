package act.command.exe;

import act.base.binary.OpenedFiles;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.build.link.SharedLibraryFinder;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Names;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A library may load others from a folder of its own, as OpenSSL does its providers. Those stay behind. */
final class PlugIns {
    /** Kerberos keeps each kind in a folder of its own. */
    private static final int DEPTH = 2;

    private PlugIns() {}

    /** A line for the build's output about each library that has some on the system of {@code tcl}. */
    static List<String> report(Bundle bundle, TclInstallation tcl) throws IOException {
        Set<String> lines = new TreeSet<>();
        for (Item item : bundle.items()) {
            if (!item.platform().equals(tcl.platform().toString())) {
                continue;
            }
            List<String> places = new ArrayList<>();
            for (String folder : foldersOf(item, tcl)) {
                Set<String> names = SharedLibraryFinder.isSystem(Path.of(folder).normalize())
                        ? Set.of()
                        : librariesIn(tcl.root().locate(folder), DEPTH);
                if (!names.isEmpty()) {
                    places.add(Spelling.some(names) + " in " + folder);
                }
            }
            if (!places.isEmpty()) {
                lines.add("Its " + LibraryNames.usual(Names.tail(item.path()))
                        + " needs these plug-ins from the target, if the program uses them: "
                        + String.join("; ", places) + ".");
            }
        }
        return List.copyOf(lines);
    }

    /** As paths of that system. A library may also compute its folder, which by custom is named after it: python3.11. */
    private static Set<String> foldersOf(Item library, TclInstallation tcl) throws IOException {
        OpenedFiles opened = OpenedFiles.of(library.content().read());
        if (!opened.callsDlopen()) {
            return Set.of();
        }
        Set<String> folders = new TreeSet<>(opened.folders());
        if (Names.within(ExecutablesModule.CARRIED, library.path())) {
            String stem = LibraryNames.usual(Names.tail(library.path())).replaceAll("^lib|\\.so.*", "");
            for (Path place : tcl.libraryPaths()) {
                Path folder = place.resolve(stem);
                if (Files.isDirectory(folder)) {
                    Path real = tcl.root().resolve(folder).toRealPath();
                    folders.add(tcl.root()
                            .top()
                            .map(top -> "/" + Folders.relative(top, real))
                            .orElse(Folders.slashed(real)));
                }
            }
        }
        return folders;
    }

    private static Set<String> librariesIn(Path folder, int depth) throws IOException {
        Set<String> names = new TreeSet<>();
        for (Path entry : depth > 0 && Files.isReadable(folder) ? Folders.list(folder) : List.<Path>of()) {
            if (Folders.isReal(entry)) {
                names.addAll(librariesIn(entry, depth - 1));
            } else if (SharedLibrary.isNamedLikeOne(Folders.name(entry)) && !Files.isSymbolicLink(entry)) {
                names.add(Folders.name(entry));
            }
        }
        return names;
    }
}
