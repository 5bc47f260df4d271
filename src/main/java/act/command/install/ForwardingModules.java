package act.command.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.diagnostic.Failure;
import act.base.host.AtomicFile;
import act.base.host.Console;
import act.base.host.Folders;
import act.base.host.Resources;
import act.format.module.Bundle;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.format.module.Names;
import act.format.module.OwnOutputs;
import act.format.module.Tree;
import act.tcl.tclsh.TclList;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The small modules that let Tcl find {@code kit::text} inside an installed library {@code kit}. They are always worked
 * out from all the installed versions of the library, so that removing one version leaves the others whole.
 */
record ForwardingModules(Path top, Path folder, String library) {
    /** Brings them up to date after {@code module} was put into, or taken from, the module directory {@code top}. */
    static void update(Path top, Path module, Console console) throws IOException {
        Optional<Versions.Named> named = Versions.ofModule(Folders.name(module));
        if (named.isPresent()) {
            new ForwardingModules(top, Folders.parent(module), named.get().name()).update(console);
        }
    }

    private void update(Console console) throws IOException {
        Map<Path, String> wanted = wanted();
        for (Path file : existing()) {
            if (!wanted.containsKey(file)) {
                Installer.deleteWithEmptyFolders(file, top);
                console.detail("Removed " + file + ".");
            }
        }
        for (Map.Entry<Path, String> each : wanted.entrySet()) {
            Path file = each.getKey();
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isOurs(file)) {
                console.say("Kept " + file + ", which Tcl will load in place of the package in " + library + ".");
            } else if (!Files.exists(file)
                    || !Files.readString(file, ISO_8859_1).equals(each.getValue())) {
                AtomicFile.write(file, out -> out.write(each.getValue().getBytes(ISO_8859_1)));
                console.say("Installed " + file + ".");
            }
        }
    }

    /** Each file's text. Where two versions of the library hold the same version of a package, the newer one serves. */
    private Map<Path, String> wanted() throws IOException {
        Map<Path, String> texts = new TreeMap<>();
        for (Path module : installedVersions()) {
            for (Versions.Named named : packagesOf(module)) {
                Path file = top.resolve(named.name().replace("::", "/") + "-" + named.version() + ".tm");
                if (named.name().matches("[\\p{L}\\w]+(::[\\p{L}\\w]+)+")
                        && Versions.isValid(named.version())
                        && places().anyMatch(file::startsWith)) {
                    String relative = Folders.relative(Folders.parent(file), module);
                    String arguments = TclList.of(List.of(relative, named.name(), named.version()))
                            .toAscii();
                    texts.put(
                            file,
                            firstLine()
                                    + Resources.text("tcl/forwarding-module.tcl")
                                            .replace("@ARGUMENTS@", arguments));
                }
            }
        }
        return texts;
    }

    /** With {@code .install org}, a package may be named {@code kit::text} or {@code org::kit::text}. */
    private Stream<Path> places() {
        return Stream.of(top.resolve(library), folder.resolve(library)).distinct();
    }

    /** The oldest is first. */
    private List<Path> installedVersions() throws IOException {
        return Folders.list(folder).stream()
                .filter(file -> Versions.ofModule(Folders.name(file))
                        .filter(named -> named.name().equals(library))
                        .isPresent())
                .filter(OwnOutputs::includes)
                .sorted(Comparator.comparing(this::versionParts, Arrays::compare))
                .toList();
    }

    private double[] versionParts(Path module) {
        String version = Versions.ofModule(Folders.name(module)).orElseThrow().version();
        return Stream.of((version + ".0")
                        .replace("a", ".-2.")
                        .replace("b", ".-1.")
                        .split("\\.", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** None for a program, whose main script would run as soon as one of its packages was required. */
    private static List<Versions.Named> packagesOf(Path module) throws IOException {
        try (ModuleFile file = ModuleFile.open(module, module.toString())) {
            Bundle bundle = new ModuleReader(file).bundle();
            List<Versions.Named> packages = new ArrayList<>();
            bundle.packages().forEach(listed -> packages.add(new Versions.Named(listed.name(), listed.version())));
            bundle.trees().stream()
                    .filter(tree -> !Names.within(Tree.REQUIRED, tree.origin()))
                    .forEach(tree -> tree.indexes().forEach(index -> packages.addAll(index.packages())));
            return bundle.sources().isEmpty() ? packages : List.of();
        } catch (Failure damaged) {
            return List.of();
        }
    }

    private List<Path> existing() throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path place : places().filter(Files::isDirectory).toList()) {
            try (Stream<Path> files = Files.walk(place)) {
                for (Path file : files.toList()) {
                    if (Folders.name(file).endsWith(".tm") && isOurs(file)) {
                        found.add(file);
                    }
                }
            }
        }
        return found;
    }

    /** The comment that shows a file to be one of this library's. */
    private String firstLine() {
        String name = Folders.relative(top, folder.resolve(library));
        return "# Written by \"act install\" for " + new TclList().add(name).toAscii() + "\n";
    }

    private boolean isOurs(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(firstLine().length()), ISO_8859_1).equals(firstLine());
        }
    }
}
