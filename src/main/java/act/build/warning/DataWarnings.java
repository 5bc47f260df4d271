package act.build.warning;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.format.module.Bundle;
import act.format.module.Item;
import act.format.module.Names;
import act.program.PathUse;
import act.program.ProgramFiles;
import act.program.ProgramModel;
import act.program.SourceFile;
import act.project.input.Scripts;
import act.project.manifest.Glob;
import act.project.manifest.Key;
import act.project.manifest.Manifest;
import act.project.manifest.Value;
import act.tcl.script.PathResolver.Start;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Warns where what a program stores could be lost, or be mixed up with other files. */
public record DataWarnings(Manifest manifest, Bundle bundle, ProgramModel program, Diagnostics diagnostics) {
    /** Names that any program might take, and those that desktops and common tools keep in the same place. */
    private static final Set<String> COMMON_NAMES = Set.of(
            "act",
            "app",
            "application",
            "applications",
            "backgrounds",
            "bash-completion",
            "bin",
            "cache",
            "config",
            "containers",
            "data",
            "dbus-1",
            "demo",
            "desktop-directories",
            "doc",
            "example",
            "fish",
            "flatpak",
            "fonts",
            "gnome-shell",
            "icons",
            "keyrings",
            "locale",
            "main",
            "man",
            "microsoft",
            "mime",
            "mozilla",
            "npm",
            "program",
            "project",
            "python",
            "run",
            "script",
            "sounds",
            "src",
            "start",
            "steam",
            "systemd",
            "tcl",
            "tcl8",
            "tcl9",
            "test",
            "themes",
            "tool",
            "trash",
            "wallpapers",
            "xorg");

    public void check() {
        Optional<Location> call = dataDirectoryCall();
        boolean installed = !manifest.data().isEmpty();
        if ((installed || call.isPresent()) && manifest.out().isPresent()) {
            directoryName(manifest.out().get());
        }
        if (installed && call.isPresent()) {
            sharedDirectory(call.get());
        }
        if (installed) {
            manifest.data().forEach(this::nearMiss);
            unnamedWrites();
        } else if (!manifest.dirs().isEmpty() && program.mayUseItsFiles()) {
            undeclaredWrites();
        }
    }

    private void directoryName(Value out) {
        String name = bundle.program().name();
        String released = "but if the program has been released, keep its name, or it will not find its users' data";
        if (COMMON_NAMES.contains(name.toLowerCase(Locale.ROOT))) {
            diagnostics.warning(
                    out.at(),
                    "the program will keep its data in a directory named \"" + name
                            + "\", which other programs use too",
                    "the directory is named after the module, so give .out a name that is the program's own",
                    released);
        } else if (name.matches("(?i).*([-_.]v\\d+(\\.\\d+)*|\\d\\.\\d+|_\\d+_\\d+)([ab]\\d+)?")) {
            diagnostics.warning(
                    out.at(),
                    "the program will keep its data in a directory named \"" + name
                            + "\", so another version will not find it",
                    "act drops a version only after a hyphen and with no letter before it, as in app-1.2.tm",
                    released);
        }
    }

    private Optional<Location> dataDirectoryCall() {
        for (SourceFile script : program.ownScripts()) {
            OptionalInt offset = script.dataDirectoryCall();
            if (offset.isPresent()) {
                return Optional.of(script.locate(offset.getAsInt(), 1));
            }
        }
        return Optional.empty();
    }

    private void sharedDirectory(Location call) {
        List<PathUse> both = program.paths().stream()
                .filter(use -> use.start() == Start.DATA_DIRECTORY
                        && !use.isComputed()
                        && !use.path().isEmpty())
                .filter(use -> program.paths().stream()
                        .anyMatch(own -> own.isInProject() && own.path().equals(use.path())))
                .toList();
        if (both.isEmpty()) {
            diagnostics.warning(
                    call,
                    "the manifest has a .data line, so the program's own scripts are installed in this directory",
                    "code that lists or empties the directory will meet them; keep such files in a folder below it");
        } else {
            diagnostics.warning(
                    both.get(0).at(),
                    "the program also uses " + both.get(0).path()
                            + " beside its scripts, and with a .data line the two are one file",
                    "give one of them another name, or drop the .data lines if the program writes only below [::act::data]");
        }
    }

    /** A .data path need not exist, so a slip in one would show only when an upgrade replaces a user's file. */
    private void nearMiss(Value line) {
        String path = pathOn(line);
        if (path.isEmpty()
                || Glob.isPattern(path)
                || program.files().isShipped(path)
                || program.writes().stream().anyMatch(use -> Names.within(path, use.path()))) {
            return;
        }
        String first = line.firstWord().asPath().replaceFirst(",$", "");
        List<String> shipped = bundle.items().stream()
                .map(Item::path)
                .filter(each -> !Scripts.hasScriptName(each) && !isNamed(each))
                .toList();
        if (!first.equals(line.asPath()) && program.files().isShipped(first)) {
            diagnostics.warning(
                    line.at(),
                    "\"" + line.asPath() + "\" is read as one path, with a blank in its name",
                    "if " + first + " is a path of its own, give each a .data line");
            return;
        }
        Spelling.nearest(path, shipped)
                .filter(near -> near.equalsIgnoreCase(path) || ending(near).equals(ending(path)))
                .or(() -> shipped.stream()
                        .filter(each -> Names.tail(each).equals(Names.tail(path)))
                        .findFirst())
                .ifPresent(near -> diagnostics.warning(
                        line.at(),
                        "\"" + line.asPath() + "\" is not shipped, but \"" + near
                                + "\" is, and this line does not protect it",
                        "if you meant that file, write " + Key.DATA.line(near).quoted()));
    }

    private void unnamedWrites() {
        Set<String> reported = new HashSet<>();
        for (PathUse use : program.writes()) {
            List<String> unnamed = program.filesWrittenBy(use).stream()
                    .filter(path -> program.files().isShipped(path) && !isNamed(path))
                    .toList();
            if (reported.addAll(unnamed)) {
                diagnostics.warning(
                        use.at(),
                        "this writes " + Spelling.some(unnamed) + ", which the module ships and no .data line names",
                        "add " + Key.DATA.line(use.path()).quoted()
                                + " to make it the user's; if the copy here is your own, also add "
                                + Key.EXCLUDE.line(use.path()).quoted());
            }
        }
    }

    private boolean isNamed(String path) {
        return manifest.data().stream()
                .map(DataWarnings::pathOn)
                .anyMatch(data -> !data.isEmpty() && (Names.within(data, path) || new Glob(data).matches(path)));
    }

    /** Any .data line makes every write last, so one warning is enough but for the files that are shipped. */
    private void undeclaredWrites() {
        Set<String> reported = new HashSet<>();
        for (PathUse use : program.writes()) {
            String value = program.dataPathFor(use);
            if ((reported.isEmpty() || program.files().isShipped(use.path())) && reported.add(value)) {
                diagnostics.warning(
                        use.at(),
                        "this writes beside the script, where files last only until the next version",
                        "add " + Key.DATA.line(value).quoted()
                                + " to the manifest, to keep what the program writes there");
            }
        }
    }

    private static String pathOn(Value line) {
        return ProgramFiles.join("", line.asPath());
    }

    private static String ending(String path) {
        return Names.tail(path).replaceFirst("^[^.]*", "");
    }
}
