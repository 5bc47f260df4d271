package act.project.manifest;

import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.project.manifest.LenientValues.Kind;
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
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a manifest's lines, and reports every mistake that shows without looking at other files. */
public final class ManifestParser {
    /** Each reserved key, with a value that shows its form. */
    private static final Map<String, String> KEYS = Map.ofEntries(
            Map.entry(".out", "build/app-1.0.tm"),
            Map.entry(".vsn", "mylib = 1.2"),
            Map.entry(".source", "main.tcl"),
            Map.entry(".asset", "assets/data.txt"),
            Map.entry(".load", "ext = build, build/Release"),
            Map.entry(".install", "myorg/"),
            Map.entry(".dir", "lib"),
            Map.entry(".lib", "vendor/tcllib"),
            Map.entry(".require", "json 1.3"),
            Map.entry(".external", "Tk"),
            Map.entry(".exclude", "**/*.test"),
            Map.entry(".cmake", "-DWITH_X=ON"),
            Map.entry(".tea", "ext/foo --enable-x"),
            Map.entry(".shlib", "sodium"),
            Map.entry(".shell", "wish"),
            Map.entry(".data", "notes.txt"),
            Map.entry(".workdir", "."),
            Map.entry(".test", "tests/*.test"),
            Map.entry(".test-require", "json 1.3"),
            Map.entry(".test-dir", "tests"),
            Map.entry(".run", "make -j2"),
            Map.entry(".icon", "app.ico"));

    private static final Set<String> PATH_KEYS =
            Set.of(".source", ".asset", ".dir", ".lib", ".exclude", ".data", ".test");
    private static final Set<String> NAME_KEYS = Set.of(".vsn", ".require", ".test-require", ".external", ".shlib");

    private final LenientValues lenient;
    private final Diagnostics diagnostics;
    private final Map<String, List<Value>> reserved = new HashMap<>();
    private final List<Value> packageLines = new ArrayList<>();
    private final Map<String, Optional<Value>> versions = new HashMap<>();

    private ManifestParser(LenientValues lenient, Diagnostics diagnostics) {
        this.lenient = lenient;
        this.diagnostics = diagnostics;
    }

    /** {@code exists} says whether the project has a file of some name or pattern, which settles what an ambiguous line means. */
    public static Manifest parse(
            List<Value> lines, String fileName, Predicate<String> exists, Diagnostics diagnostics) {
        ManifestParser parser = new ManifestParser(new LenientValues(exists), diagnostics);
        for (int i = 0; i < lines.size() && !diagnostics.full(); i++) {
            parser.sort(lines.get(i));
        }
        if (!parser.reserved.containsKey(".out")) {
            diagnostics.error(Location.of(fileName), "no .out line names the module to write", example(".out"));
        }
        return parser.manifest();
    }

    private void sort(Value line) {
        Value key = line.firstWord();
        Value value = line.afterFirstWord();
        String lower = key.text().toLowerCase(Locale.ROOT);
        if (lower.startsWith("//") || lower.startsWith("/*") || lower.startsWith(";") || lower.equals("--")) {
            diagnostics.error(key.at(), "a comment starts with #");
        } else if (lower.equals("package") && value.firstWord().text().equals("require")) {
            diagnostics.error(
                    key.at(),
                    "a manifest is not Tcl",
                    "write \".require " + value.afterFirstWord().text() + "\"");
        } else if (!lower.startsWith(".")) {
            if (value.isEmpty()) {
                diagnostics.error(
                        key.at(),
                        "\"" + key.text() + "\" needs a key before it or a file after it",
                        "a line is \"PACKAGE FILE\", or a key such as \".source main.tcl\"; a comment starts with #");
            } else {
                packageLines.add(line);
            }
        } else if (!KEYS.containsKey(lower)) {
            unknownKey(key, lower.split("[=:]", 2)[0]);
        } else {
            List<Value> values = reserved.computeIfAbsent(lower, unused -> new ArrayList<>());
            Value plain = lenient.plain(value, kindOf(lower));
            plain = NAME_KEYS.contains(lower) ? LenientValues.unquoted(plain) : plain;
            if (!plain.isEmpty()) {
                values.addAll(PATH_KEYS.contains(lower) ? lenient.paths(plain, kindOf(lower)) : List.of(plain));
            } else if (!lower.equals(".install")) {
                diagnostics.error(key.at(), lower + " needs a value", example(lower));
            }
        }
    }

    private static Kind kindOf(String key) {
        return switch (key) {
            case ".cmake", ".tea", ".run" -> Kind.ARGUMENTS;
            case ".exclude", ".data" -> Kind.OPTIONAL_PATHS;
            default -> Kind.ORDINARY;
        };
    }

    private void unknownKey(Value key, String stem) {
        Optional<String> nearest = Spelling.nearest(stem, KEYS.keySet())
                .or(() -> Optional.of(".vsn").filter(unused -> stem.startsWith(".ver")))
                .or(() ->
                        KEYS.keySet().stream().filter(stem::startsWith).sorted().findFirst());
        // The line is accounted for, so that a mistyped .out is one error and not two.
        nearest.ifPresent(meant -> reserved.computeIfAbsent(meant, unused -> new ArrayList<>()));
        diagnostics.error(
                key.at(),
                "unknown key \"" + key.text() + "\"",
                nearest.map(Spelling::suggest)
                        .orElse("the keys are " + String.join(" ", new TreeSet<>(KEYS.keySet()))));
    }

    private Manifest manifest() {
        for (Value value : values(".vsn")) {
            version(value);
        }
        List<Load> loads = new ArrayList<>();
        for (Value value : values(".load")) {
            load(value).ifPresent(loads::add);
        }
        List<String> cmake = new ArrayList<>();
        for (Value value : values(".cmake")) {
            diagnostics.attempt(value.at(), () -> cmake.addAll(Arguments.forCMake(value.text())));
        }
        List<Tea> teas = new ArrayList<>();
        for (Value value : values(".tea")) {
            diagnostics.attempt(value.at(), () -> teas.add(tea(value)));
        }
        List<String> externals = new ArrayList<>();
        for (Value word : words(".external")) {
            if (!Versions.isRequirement(word.text())) {
                externals.add(word.text());
            }
        }
        List<Require> requires = requires(".require");
        // A module cannot hold Tk, so it uses the target's, and an executable carries it.
        for (Require line : requires) {
            if (CorePackages.isTk(line.name().text()) && !externals.contains("Tk")) {
                externals.add("Tk");
            }
        }
        return new Manifest(
                destination(".out"),
                install(),
                packages(),
                values(".source"),
                values(".asset"),
                loads,
                values(".dir"),
                values(".lib"),
                requires,
                externals,
                values(".exclude"),
                cmake,
                teas,
                words(".shlib"),
                shell(),
                values(".data"),
                single(".workdir"),
                values(".test"),
                requires(".test-require"),
                single(".test-dir"),
                runs(),
                single(".icon"));
    }

    private List<Value> values(String key) {
        return reserved.getOrDefault(key, List.of());
    }

    private List<Value> words(String key) {
        List<Value> words = new ArrayList<>();
        for (Value value : values(key)) {
            words.addAll(value.words());
        }
        return words;
    }

    private Optional<Value> single(String key) {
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
    private Optional<Value> destination(String key) {
        Optional<Value> value = single(key);
        String path = value.isPresent() ? value.get().asPath() : "";
        if (path.contains("$") || path.indexOf('%') != path.lastIndexOf('%')) {
            if (!lenient.exists().test(path.substring(0, Math.max(0, path.lastIndexOf('/'))) + "/")
                    || path.startsWith("$")
                    || path.startsWith("%")) {
                diagnostics.error(
                        value.orElseThrow().at(),
                        "a manifest has no variables",
                        "write the path out; ~/ is the home directory");
            }
        } else if (path.contains(".tm ") || path.contains(".tm,") || path.contains("\"")) {
            diagnostics.error(value.orElseThrow().at(), key + " takes one path", example(key));
        }
        return value;
    }

    private Optional<Value> install() {
        Optional<Value> install = destination(".install");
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
        for (Value line : values(".run")) {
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
        Optional<Value> line = single(".shell");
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
            diagnostics.error(value.at(), ".vsn needs a package name, \"=\" and a version", example(".vsn"));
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
        for (Value line : packageLines) {
            if (diagnostics.full()) {
                break;
            }
            Value key = line.firstWord();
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
            Value file = lenient.plain(line.afterFirstWord(), Kind.ORDINARY);
            listed.files().addAll(lenient.paths(file.isEmpty() ? line.afterFirstWord() : file, Kind.ORDINARY));
        }
        return new ArrayList<>(packages.values());
    }

    private void missingVersion(Value key, String lower) {
        String hint = KEYS.containsKey("." + lower)
                ? Spelling.suggest("." + lower)
                : Spelling.hint(key.text(), diagnostics.full() ? List.of() : versions.keySet());
        diagnostics.error(
                key.at(),
                "package \"" + key.text() + "\" has no version",
                hint.isEmpty() ? "add a line such as \".vsn " + key.text() + " = 1.0\"" : hint);
    }

    private Optional<Load> load(Value value) {
        int equals = value.text().indexOf('=');
        Value name = LenientValues.unquoted(equals < 0 ? value : value.slice(0, equals));
        if (!name.text().matches("[^\\s/\\\\,]+") || SharedLibrary.isNamedLikeOne(name.text())) {
            diagnostics.error(
                    value.at(), ".load needs a library's bare name, then \"=\" and its directories", example(".load"));
            return Optional.empty();
        }
        return Optional.of(
                new Load(name, equals < 0 ? List.of() : value.from(equals + 1).split(',')));
    }

    private List<Require> requires(String key) {
        List<Require> requires = new ArrayList<>();
        for (Value value : values(key)) {
            require(key, value).ifPresent(requires::add);
        }
        return requires;
    }

    private Optional<Require> require(String key, Value value) {
        List<Value> words = new Value(value.text().replace('=', ' '), value.at()).words();
        int first = !words.isEmpty() && words.get(0).text().equals("-exact") ? 1 : 0;
        if (words.size() <= first
                || (first == 1
                        && (words.size() != 3 || !Versions.isValid(words.get(2).text())))) {
            diagnostics.error(value.at(), key + " needs a package name, and with -exact one version", example(key));
            return Optional.empty();
        }
        for (Value version : words.subList(first + 1, words.size())) {
            if (!Versions.isRequirement(version.text())) {
                diagnostics.error(
                        version.at(),
                        "\"" + version.text() + "\" is not a version requirement",
                        "write one package on each " + key + " line, then optionally 1.3, 1.3- or 1.3-2");
                return Optional.empty();
            }
        }
        return Optional.of(
                new Require(words.get(first), words.stream().map(Value::text).toList()));
    }

    /** The directory may hold spaces, so it runs up to the first option or assignment. */
    private static Tea tea(Value value) {
        Matcher option =
                Pattern.compile("\\s[\"']?(--?[A-Za-z]|[A-Za-z_]\\w*=)").matcher(value.text());
        int end = option.find() ? option.start() : value.text().length();
        return new Tea(value.slice(0, end), Arguments.split(value.from(end).text()));
    }

    private static String example(String key) {
        return "for example: " + key + " " + KEYS.get(key);
    }
}
