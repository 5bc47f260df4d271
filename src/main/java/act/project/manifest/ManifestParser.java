package act.project.manifest;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.format.module.Names;
import act.project.manifest.Manifest.Load;
import act.project.manifest.Manifest.PackageFiles;
import act.project.manifest.Manifest.Require;
import act.project.manifest.Manifest.Tea;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.Versions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a manifest of its lines, and reports every mistake that shows without looking at other files. */
public final class ManifestParser {
    private final SortedLines lines;
    private final Predicate<String> exists;
    private final Diagnostics diagnostics;
    private final Map<String, Optional<Value>> versions = new HashMap<>();

    private ManifestParser(SortedLines lines, Predicate<String> exists, Diagnostics diagnostics) {
        this.lines = lines;
        this.exists = exists;
        this.diagnostics = diagnostics;
    }

    /**
     * {@code platform} decides which {@code .on} lines count. {@code exists} says whether the project has a file of some
     * name or pattern, which settles what an ambiguous line means.
     */
    public static Manifest parse(
            List<Value> lines, String fileName, Platform platform, Predicate<String> exists, Diagnostics diagnostics) {
        SortedLines.ForPlatform sorted = SortedLines.read(lines, platform, new LenientValues(exists), diagnostics);
        if (!sorted.here().mentions(Key.OUT)) {
            diagnostics.error(Location.of(fileName), "no .out line names the module to write", Key.OUT.example());
        }
        Manifest elsewhere = new ManifestParser(sorted.elsewhere(), exists, diagnostics).manifest(Optional.empty());
        return new ManifestParser(sorted.here(), exists, diagnostics).manifest(Optional.of(elsewhere));
    }

    /** The manifest that some lines of act's own make. They are in no file, so their mistakes are placed at {@code origin}. */
    public static Manifest of(List<ManifestLine> lines, Location origin, Diagnostics diagnostics) {
        SortedLines sorted = new SortedLines(new LenientValues(path -> true), diagnostics);
        lines.forEach(line -> sorted.add(line, origin));
        return new ManifestParser(sorted, path -> true, diagnostics).manifest(Optional.empty());
    }

    private Manifest manifest(Optional<Manifest> elsewhere) {
        for (Value value : values(Key.VSN)) {
            version(value);
        }
        List<Load> loads = new ArrayList<>();
        for (Value value : values(Key.LOAD)) {
            diagnostics.attempt(value.at(), () -> loads.add(load(value)));
        }
        List<String> cmake = new ArrayList<>();
        for (Value value : values(Key.CMAKE)) {
            diagnostics.attempt(value.at(), () -> cmake.addAll(Arguments.forCMake(value.text())));
        }
        List<Tea> teas = new ArrayList<>();
        for (Value value : values(Key.TEA)) {
            diagnostics.attempt(value.at(), () -> teas.add(tea(value)));
        }
        List<String> externals = new ArrayList<>();
        for (Value word : words(Key.EXTERNAL)) {
            if (!Versions.isRequirement(word.text())) {
                externals.add(word.text());
            }
        }
        List<Require> requires = requires(Key.REQUIRE);
        // A module cannot hold Tk, so it uses the target's, and an executable carries it.
        for (Require line : requires) {
            if (CorePackages.isTk(line.name().text()) && !externals.contains("Tk")) {
                externals.add("Tk");
            }
        }
        return new Manifest(
                destination(Key.OUT),
                install(),
                packages(),
                values(Key.SOURCE),
                values(Key.ASSET),
                loads,
                values(Key.DIR),
                values(Key.LIB),
                requires,
                externals,
                values(Key.EXCLUDE),
                cmake,
                teas,
                words(Key.SHLIB),
                shell(),
                values(Key.DATA),
                single(Key.WORKDIR),
                values(Key.TEST),
                requires(Key.TEST_REQUIRE),
                single(Key.TEST_DIR),
                runs(),
                single(Key.ICON),
                new Manifest.About(text(Key.TITLE), text(Key.PUBLISHER), text(Key.COPYRIGHT), single(Key.LICENSE)),
                platforms(),
                commands(),
                elsewhere);
    }

    /** Text for people, which may have been put in quotes. */
    private Optional<Value> text(Key key) {
        Optional<Value> value = single(key);
        return value.isPresent() && value.get().text().matches("[\"\u201c][^\"\u201d]+[\"\u201d]")
                ? Optional.of(value.get().slice(1, value.get().text().length() - 1))
                : value;
    }

    private List<Platform> platforms() {
        Map<String, Platform> platforms = new LinkedHashMap<>();
        for (Value name : words(Key.PLATFORMS)) {
            diagnostics.attempt(name.at(), () -> {
                Platform platform = Platform.parse(name.text());
                platforms.put(platform.toString(), platform);
            });
        }
        return new ArrayList<>(platforms.values());
    }

    /** A command's name becomes a file's, on systems that ignore case too. */
    private List<Manifest.Command> commands() {
        Map<String, Manifest.Command> commands = new LinkedHashMap<>();
        for (Value value : values(Key.COMMAND)) {
            int equals = value.text().indexOf('=');
            Value name = LenientValues.unquoted(value.slice(0, Math.max(0, equals)));
            Value script = value.from(equals + 1);
            if (name.isEmpty() || script.isEmpty()) {
                diagnostics.error(value.at(), ".command needs a name, \"=\" and a script", Key.COMMAND.example());
            } else if (!name.text().matches("[\\p{L}\\d_][\\p{L}\\d_.+-]{0,99}") || !Names.suitsWindows(name.text())) {
                diagnostics.error(
                        name.at(),
                        "\"" + name.text() + "\" cannot be a program's name on every system",
                        "use letters, digits, _ and -");
            } else if (!lines.mentions(Key.SOURCE)) {
                diagnostics.error(
                        name.at(),
                        "a command takes the place of the last .source script, and there is none",
                        "make one of the programs the main one: " + Key.SOURCE.line(script.text()));
            } else if (commands.put(name.text().toLowerCase(Locale.ROOT), new Manifest.Command(name, script)) != null) {
                diagnostics.error(
                        name.at(), "there is already a command \"" + name.text() + "\"", "rename one of the two");
            }
        }
        return new ArrayList<>(commands.values());
    }

    private List<Value> values(Key key) {
        return lines.values(key);
    }

    private List<Value> words(Key key) {
        List<Value> words = new ArrayList<>();
        for (Value value : values(key)) {
            words.addAll(value.words());
        }
        return words;
    }

    private Optional<Value> single(Key key) {
        List<Value> values = values(key);
        for (Value other : values) {
            if (!other.text().equals(values.get(0).text())) {
                diagnostics.error(
                        other.at(),
                        key + " is already given on line " + values.get(0).at().line(),
                        "keep one of the two");
            }
        }
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
    }

    /** A path that act makes, so that a mistake in it would not show as a missing file. */
    private Optional<Value> destination(Key key) {
        Optional<Value> value = single(key);
        String path = value.isPresent() ? value.get().asPath() : "";
        if (path.contains("$") || path.indexOf('%') != path.lastIndexOf('%')) {
            if (!exists.test(path.substring(0, Math.max(0, path.lastIndexOf('/'))) + "/")
                    || path.startsWith("$")
                    || path.startsWith("%")) {
                diagnostics.error(
                        value.orElseThrow().at(),
                        "a manifest has no variables",
                        "write the path out; ~/ is the home directory");
            }
        } else if (path.contains(".tm ") || path.contains(".tm,") || path.contains("\"")) {
            diagnostics.error(value.orElseThrow().at(), key + " takes one path", key.example());
        }
        return value;
    }

    private Optional<Value> install() {
        Optional<Value> install = destination(Key.INSTALL);
        if (install.isPresent()
                && install.get().asPath().replace("::", "/").matches("([/~]|\\w:).*|(.*/)?\\.\\.(/.*)?")) {
            diagnostics.error(
                    install.get().at(),
                    ".install must stay below Tcl's module directory",
                    "to install somewhere else, use \"act install --dir DIR\"");
        }
        return install;
    }

    private List<Manifest.Run> runs() {
        List<Manifest.Run> runs = new ArrayList<>();
        for (Value line : values(Key.RUN)) {
            diagnostics.attempt(line.at(), () -> {
                if (line.words().stream().anyMatch(word -> word.text().matches("&&|\\|\\|?|[<>]>?|;"))
                        && !line.text().matches(".*[\"'].*")) {
                    throw new Failure(
                            "no shell reads this line",
                            "give each command a .run line of its own, or write .run sh -c \"...\"");
                }
                runs.add(new Manifest.Run(line.at(), Arguments.split(line.text())));
            });
        }
        return runs;
    }

    private Optional<Shell> shell() {
        Optional<Value> line = single(Key.SHELL);
        Optional<Shell> shell =
                line.isEmpty() ? Optional.empty() : Shell.named(line.get().asPath());
        if (line.isPresent() && shell.isEmpty()) {
            diagnostics.error(
                    line.get().at(),
                    "\"" + line.get().text() + "\" is not a Tcl shell",
                    "write tclsh, wish or expect, with a version if it matters: .shell tclsh8.6");
        }
        return shell;
    }

    private void version(Value value) {
        int equals = value.text().indexOf('=');
        if (equals <= 0) {
            diagnostics.error(value.at(), ".vsn needs a package name, \"=\" and a version", Key.VSN.example());
            versions.put(value.firstWord().text(), Optional.empty());
            return;
        }
        String name = value.slice(0, equals).text();
        Value version = value.from(equals + 1);
        if (!Versions.isValid(version.text())) {
            diagnostics.error(
                    version.at(),
                    "\"" + version.text() + "\" is not a Tcl version",
                    "a version is numbers with dots between, such as 1.0, 2.3.1 or 1.0b2");
            versions.put(name, Optional.empty());
            return;
        }
        Optional<Value> earlier = versions.put(name, Optional.of(version));
        if (earlier != null
                && earlier.isPresent()
                && !Versions.same(earlier.get().text(), version.text())) {
            diagnostics.warning(
                    version.at(),
                    "this replaces the version of \"" + name + "\" on line "
                            + earlier.get().at().line());
        }
    }

    private List<PackageFiles> packages() {
        Map<String, PackageFiles> packages = new LinkedHashMap<>();
        for (SortedLines.PackageFile line : lines.packageFiles) {
            if (diagnostics.full()) {
                break;
            }
            Value key = line.name();
            // act 0.1 lower-cased the key, but not the name in .vsn.
            String lower = key.text().toLowerCase(Locale.ROOT);
            String name = !versions.containsKey(key.text()) && versions.containsKey(lower) ? lower : key.text();
            PackageFiles listed = packages.get(name);
            if (listed == null) {
                listed = new PackageFiles(name, versions.getOrDefault(name, Optional.empty()), new ArrayList<>());
                packages.put(name, listed);
                if (!versions.containsKey(name)) {
                    missingVersion(key, lower);
                }
            }
            listed.files().add(line.file());
        }
        return new ArrayList<>(packages.values());
    }

    private void missingVersion(Value key, String lower) {
        String hint = Key.spelled("." + lower).isPresent()
                ? Spelling.suggest("." + lower)
                : Spelling.hint(key.text(), diagnostics.full() ? List.of() : versions.keySet());
        diagnostics.error(
                key.at(),
                "package \"" + key.text() + "\" has no version",
                hint.isEmpty()
                        ? "add a line such as "
                                + Key.VSN.line(key.text() + " = 1.0").quoted()
                        : hint);
    }

    private static Load load(Value value) {
        int equals = value.text().indexOf('=');
        Value name = LenientValues.unquoted(equals < 0 ? value : value.slice(0, equals));
        if (!name.text().matches("[^\\s/\\\\,]+") || SharedLibrary.isNamedLikeOne(name.text())) {
            throw new Failure(".load needs a library's bare name, then \"=\" and its directories", Key.LOAD.example());
        }
        return new Load(name, equals < 0 ? List.of() : value.from(equals + 1).betweenCommas());
    }

    private List<Require> requires(Key key) {
        List<Require> requires = new ArrayList<>();
        for (Value value : values(key)) {
            diagnostics.attempt(value.at(), () -> requires.add(require(key, value)));
        }
        return requires;
    }

    private static Require require(Key key, Value value) {
        List<Value> words = new Value(value.text().replace('=', ' '), value.at()).words();
        int first = !words.isEmpty() && words.get(0).text().equals("-exact") ? 1 : 0;
        if (words.size() <= first
                || (first == 1
                        && (words.size() != 3 || !Versions.isValid(words.get(2).text())))) {
            throw new Failure(key + " needs a package name, and with -exact one version", key.example());
        }
        for (Value version : words.subList(first + 1, words.size())) {
            if (!Versions.isRequirement(version.text())) {
                throw new Failure(
                        version.at(),
                        "\"" + version.text() + "\" is not a version requirement",
                        "write one package on each " + key + " line, then optionally 1.3, 1.3- or 1.3-2");
            }
        }
        return new Require(words.get(first), words.stream().map(Value::text).toList());
    }

    /** The directory may hold spaces, so it runs up to the first option or assignment. */
    private static Tea tea(Value value) {
        Matcher option =
                Pattern.compile("\\s[\"']?(--?[A-Za-z]|[A-Za-z_]\\w*=)").matcher(value.text());
        int end = option.find() ? option.start() : value.text().length();
        return new Tea(value.slice(0, end), Arguments.split(value.from(end).text()));
    }
}
