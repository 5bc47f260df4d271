package act.project.input;

import act.base.diagnostic.Diagnostics;
import act.base.host.Folders;
import act.format.module.Names;
import act.project.manifest.Glob;
import act.project.manifest.Value;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What the {@code .exclude} and {@code .test} lines leave out of {@code .dir}, {@code .lib} and globs. */
public final class Exclusions {
    private final Path root;
    private final List<Rule> rules = new ArrayList<>();

    private static final class Rule {
        final Value line;
        final String text;
        final Glob glob;
        boolean used;
        boolean forTests;

        Rule(Value line, String text) {
            this.line = line;
            this.text = text;
            glob = new Glob(text);
        }

        /** With the slash, "tests/**" takes the folder as well as what is in it. */
        boolean matches(String path) {
            boolean matches =
                    text.equals(path) || glob.matches(path) || (text.endsWith("/**") && glob.matches(path + "/"));
            used |= matches;
            return matches;
        }
    }

    Exclusions(Path root, List<Value> excludes, List<Value> tests, Diagnostics diagnostics) {
        this.root = root;
        for (Value line : excludes) {
            String text = line.asPath().replaceAll("^(\\./)+|/+$", "");
            diagnostics.attempt(line.at(), () -> rules.add(new Rule(line, text)));
        }
        for (Value line : tests) {
            diagnostics.attempt(line.at(), () -> {
                Rule rule = new Rule(line, line.asPath().replaceAll("^(\\./)+", ""));
                rule.forTests = true;
                rules.add(rule);
            });
        }
    }

    static Exclusions none(Path root) {
        return new Exclusions(root, List.of(), List.of(), new Diagnostics());
    }

    public boolean excludes(Path path) {
        if (rules.isEmpty()) {
            return false;
        }
        String absolute = Folders.slashed(path);
        return matches(
                Objects.equals(path.getRoot(), root.getRoot()) ? Folders.relative(root, path) : absolute, absolute);
    }

    /** For a file of an archive, by its name there or by that of a folder that holds it. */
    public boolean excludesEntry(String archive, String name) {
        for (String part = name; !part.isEmpty(); part = Names.folder(part)) {
            if (matches(part, "") || matches(archive + "/" + part, "")) {
                return true;
            }
        }
        return false;
    }

    /** The lines that have left nothing out, and that name nothing which is there. */
    public List<Value> unused() {
        List<Value> unused = new ArrayList<>();
        for (Rule rule : rules) {
            if (!rule.used && !rule.forTests && !new File(root.toFile(), rule.text).exists()) {
                unused.add(rule.line);
            }
        }
        return unused;
    }

    /** The {@code .test} lines that have left out a whole folder, which no {@code .exclude} line names. */
    public List<Value> testFolders() {
        List<Value> lines = new ArrayList<>();
        for (Rule rule : rules) {
            if (rule.forTests
                    && rule.used
                    && new File(root.toFile(), rule.text).isDirectory()
                    && rules.stream().noneMatch(other -> !other.forTests && other.matches(rule.text))) {
                lines.add(rule.line);
            }
        }
        return lines;
    }

    /** A leading slash is the file system's root or, as in .gitignore, the project's. Every rule is tried, to mark its use. */
    private boolean matches(String relative, String absolute) {
        boolean any = false;
        for (Rule rule : rules) {
            boolean rooted = rule.text.startsWith("/") || rule.text.startsWith(":/", 1);
            any |= rule.matches(rooted ? "/" + relative : relative) || (rooted && rule.matches(absolute));
        }
        return any;
    }
}
