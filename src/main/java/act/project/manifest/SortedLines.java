package act.project.manifest;

import act.base.binary.Platform;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.project.manifest.Key.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A manifest's values, sorted by their keys. It reports the lines that have no valid key, or no value. */
final class SortedLines {
    private static final List<Key> FOR_ONE_PLATFORM =
            List.of(Key.REQUIRE, Key.EXTERNAL, Key.LIB, Key.LOAD, Key.TEA, Key.SHLIB, Key.CMAKE, Key.RUN);

    final List<PackageFile> packageFiles = new ArrayList<>();
    private final Map<Key, List<Value>> reserved = new HashMap<>();
    private final LenientValues lenient;
    private final Diagnostics diagnostics;

    /** A file of the package {@code name}. */
    record PackageFile(Value name, Value file) {}

    /** The lines that count for a platform, and the {@code .on} lines that do not. */
    record ForPlatform(SortedLines here, SortedLines elsewhere) {}

    SortedLines(LenientValues lenient, Diagnostics diagnostics) {
        this.lenient = lenient;
        this.diagnostics = diagnostics;
    }

    static ForPlatform read(List<Value> lines, Platform platform, LenientValues lenient, Diagnostics diagnostics) {
        SortedLines here = new SortedLines(lenient, diagnostics);
        SortedLines elsewhere = new SortedLines(lenient, diagnostics);
        boolean continued = false;
        for (int i = 0; i < lines.size() && !diagnostics.full(); i++) {
            Value line = lines.get(i);
            boolean continues = here.isContinued(line);
            if (!continued && !continues && line.firstWord().text().equalsIgnoreCase(".on")) {
                here.conditional(line, platform, elsewhere);
            } else if (!continued && !continues) {
                here.sort(line);
            }
            continued = continues;
        }
        return new ForPlatform(here, elsewhere);
    }

    /** A line that act made, whose value is therefore taken as it stands. */
    void add(ManifestLine line, Location origin) {
        Value value = new Value(line.value(), origin);
        Optional<Key> key = Key.spelled(line.key());
        if (key.isPresent()) {
            valuesToFill(key.get()).add(value);
        } else {
            packageFiles.add(new PackageFile(new Value(line.key(), origin), value));
        }
    }

    /** True also if the line was refused, so that a mistyped .out is one error and not two. */
    boolean mentions(Key key) {
        return reserved.containsKey(key);
    }

    List<Value> values(Key key) {
        return reserved.getOrDefault(key, List.of());
    }

    private List<Value> valuesToFill(Key key) {
        reserved.putIfAbsent(key, new ArrayList<>());
        return values(key);
    }

    /** Read as a path, a lone backslash would be the root of the file system. */
    private boolean isContinued(Value line) {
        String text = line.text();
        int last = text.length() - 1;
        if (last < 1
                || text.charAt(last) != '\\'
                || !(Value.isBlank(text.charAt(last - 1)) || text.charAt(last - 1) == ',')
                || !lenient.plain(line.afterFirstWord(), Form.ONE).text().endsWith("\\")) {
            return false;
        }
        Key.spelled(line.firstWord().text().toLowerCase(Locale.ROOT)).ifPresent(this::valuesToFill);
        diagnostics.error(
                line.from(last).at(),
                "a manifest's line cannot be continued",
                "put it all on one line, or start the next line with "
                        + line.firstWord().text() + " too");
        return true;
    }

    private void conditional(Value line, Platform platform, SortedLines elsewhere) {
        Value value = line.afterFirstWord();
        Value rest = value;
        while (!rest.isEmpty() && !rest.text().startsWith(".")) {
            rest = rest.afterFirstWord();
        }
        List<Value> names =
                value.slice(0, value.text().length() - rest.text().length()).words();
        Optional<Key> key = Key.spelled(rest.firstWord().text().toLowerCase(Locale.ROOT));
        if (names.isEmpty() || rest.isEmpty()) {
            diagnostics.error(line.firstWord().at(), ".on needs a system, and then a line", Key.ON.example());
        } else if (key.isPresent() && !FOR_ONE_PLATFORM.contains(key.get())) {
            diagnostics.error(
                    rest.firstWord().at(),
                    "a " + key.get() + " line counts on every system",
                    ".on takes only "
                            + String.join(
                                    " ",
                                    FOR_ONE_PLATFORM.stream().map(Key::toString).toList()));
        } else {
            List<Value> fitting = new ArrayList<>();
            for (Value name : names) {
                diagnostics.attempt(name.at(), () -> {
                    Platform named = Platform.parse(name.text());
                    if (name.text().contains("-")
                            ? named.suits(platform)
                            : named.os().equals(platform.os())) {
                        fitting.add(name);
                    }
                });
            }
            (fitting.isEmpty() ? elsewhere : this).sort(rest);
        }
    }

    private void sort(Value line) {
        Value word = line.firstWord();
        Value value = line.afterFirstWord();
        String lower = word.text().toLowerCase(Locale.ROOT);
        Optional<Key> key = Key.spelled(lower);
        if (key.isPresent()) {
            sort(key.get(), word, value);
        } else if (lower.startsWith(".")) {
            unknownKey(word, lower.split("[=:]", 2)[0]);
        } else if (lower.startsWith("//") || lower.startsWith("/*") || lower.startsWith(";") || lower.equals("--")) {
            diagnostics.error(word.at(), "a comment starts with #");
        } else if (lower.equals("package") && value.firstWord().text().equals("require")) {
            diagnostics.error(
                    word.at(),
                    "a manifest is not Tcl",
                    "write " + Key.REQUIRE.line(value.afterFirstWord().text()).quoted());
        } else if (value.isEmpty()) {
            diagnostics.error(
                    word.at(),
                    "\"" + word.text() + "\" needs a key before it or a file after it",
                    "a line is \"PACKAGE FILE\", or a key such as \".source main.tcl\"; a comment starts with #");
        } else {
            Value plain = lenient.plain(value, Form.PATHS);
            for (Value file : lenient.paths(plain.isEmpty() ? value : plain, Form.PATHS)) {
                packageFiles.add(new PackageFile(word, file));
            }
        }
    }

    private void sort(Key key, Value word, Value value) {
        List<Value> values = valuesToFill(key);
        Value plain = lenient.plain(value, key.form);
        plain = key.form == Form.NAMES ? LenientValues.unquoted(plain) : plain;
        boolean paths = key.form == Form.PATHS || key.form == Form.OPTIONAL_PATHS;
        if (!plain.isEmpty()) {
            values.addAll(paths ? lenient.paths(plain, key.form) : List.of(plain));
        } else if (key != Key.INSTALL) {
            diagnostics.error(word.at(), key + " needs a value", key.example());
        }
    }

    private void unknownKey(Value word, String stem) {
        List<String> keys =
                Arrays.stream(Key.values()).map(Key::toString).sorted().toList();
        Optional<String> nearest = Spelling.nearest(stem, keys)
                .or(() -> Optional.of(".vsn").filter(unused -> stem.startsWith(".ver")))
                .or(() -> keys.stream().filter(stem::startsWith).findFirst());
        nearest.flatMap(Key::spelled).ifPresent(this::valuesToFill);
        diagnostics.error(
                word.at(),
                "unknown key \"" + word.text() + "\"",
                nearest.map(Spelling::suggest).orElse("the keys are " + String.join(" ", keys)));
    }
}
