package act.command.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import act.base.host.Folders;
import act.format.module.Names;
import act.project.input.ProgramScripts;
import act.project.input.Scripts;
import act.tcl.script.FileUses;
import act.tcl.script.PackageCommands;
import act.tcl.script.ScriptFacts;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.script.TopLevel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A Tcl script of the project.
 *
 * @param provided the first package that sourcing it provides
 */
record ProjectScript(String path, String text, ScriptFacts facts, Optional<Mention> provided) {
    /** A #! line for Tcl, or one for sh with an exec that a continued comment hides from Tcl. */
    private static final Pattern TCL_PROGRAM =
            Pattern.compile("(?s)#!([^\\n]*|.*#[^\\n]*\\\\\\r?\\n.*exec [^\\n]*)\\b(tclsh|wish|tclkit|expect).*");

    static ProjectScript read(Path root, String path) throws IOException {
        String text = Scripts.text(root.resolve(path));
        ScriptFacts facts = ScriptFacts.of(text);
        Optional<Mention> provided = facts.packages().provided().stream()
                .filter(mention ->
                        mention.context().code() && !mention.context().deferred())
                .filter(mention -> !mention.name().matches("[.#].*|.*[\\s=].*"))
                .findFirst();
        return new ProjectScript(path, text, facts, provided);
    }

    /** True if the file's first lines name a Tcl shell. */
    static boolean startsLikeOne(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return TCL_PROGRAM
                    .matcher(new String(in.readNBytes(600), ISO_8859_1))
                    .matches();
        }
    }

    /** True for a file that is named like a Tcl script, or that has no telling ending and starts like one. */
    static boolean isOne(Path file) throws IOException {
        String name = Folders.name(file);
        return Scripts.hasScriptName(name) || (!name.matches(".*\\.(?!sh$|cgi$)[^.]*") && startsLikeOne(file));
    }

    /** The reached scripts, as {@link ProgramScripts#reached} finds them. */
    static List<ProjectScript> reached(Collection<ProjectScript> start, Map<String, ProjectScript> all)
            throws IOException {
        ProgramScripts.Reader reader = new ProgramScripts.Reader() {
            @Override
            public String text(String path) {
                return requireNonNull(all.get(path)).text();
            }

            @Override
            public ScriptFacts facts(String path) {
                return requireNonNull(all.get(path)).facts();
            }
        };
        return ProgramScripts.reached(start.stream().map(ProjectScript::path).toList(), all.keySet(), reader).stream()
                .map(path -> requireNonNull(all.get(path)))
                .toList();
    }

    ProjectScript withVersion(String version) {
        Optional<Mention> known = provided.map(
                mention -> new Mention(mention.name(), List.of(version), false, mention.offset(), mention.context()));
        return new ProjectScript(path, text, facts, known);
    }

    PackageCommands packages() {
        return facts.packages();
    }

    FileUses files() {
        return facts.files();
    }

    TopLevel top() {
        return facts.topLevel();
    }

    String folder() {
        return Names.folder(path);
    }

    /** Its name, without folder and ending. */
    String stem() {
        return Names.tail(path).replaceFirst("(?<=.)\\.\\w+$", "");
    }

    boolean isIndex() {
        return Names.tail(path).equals("pkgIndex.tcl");
    }

    /** True for one that indexes, builds, installs, tests or shows off the program. */
    boolean isSupport() {
        return isIndex() || ProgramScripts.hasSupportName(path);
    }

    boolean hasShebang() {
        return text.startsWith("#!");
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ProjectScript script && path.equals(script.path);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }
}
