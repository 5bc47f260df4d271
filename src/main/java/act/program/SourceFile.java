package act.program;

import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.format.module.Content;
import act.format.module.Names;
import act.tcl.script.FileUses;
import act.tcl.script.Keywords;
import act.tcl.script.NamesInCode;
import act.tcl.script.PackageCommands;
import act.tcl.script.PathResolver;
import act.tcl.script.ScriptFacts;
import act.tcl.script.ScriptFacts.Mention;
import act.tcl.script.ScriptText;
import act.tcl.script.TopLevel;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A file that is read as a script. A quick search finds its {@code package} commands. The rest is parsed only when it is
 * asked for, which takes seven times as long. The text is not kept, since a module may hold a great deal of it.
 */
public final class SourceFile {
    /** A listed script is one Tcl value at run time. A larger file is taken for empty. */
    static final long LARGEST = 256L << 20;

    private final String path;
    private final String shownAs;
    private final Content content;
    private @Nullable Search search;
    private @Nullable ScriptFacts facts;
    private @Nullable NamesInCode names;

    /** What the quick search found; see {@link Keywords} and {@link ScriptText}. */
    record Search(
            PackageCommands packages,
            boolean mayUseOwnPath,
            boolean mayUseDataDirectory,
            boolean hasShebang,
            ScriptText.Encoding encoding,
            boolean raw,
            boolean utf16) {}

    SourceFile(String path, String shownAs, Content content) {
        this.path = path;
        this.shownAs = shownAs;
        this.content = content;
    }

    /** Relative to the project. */
    public String path() {
        return path;
    }

    /** As messages name it. */
    public String shownAs() {
        return shownAs;
    }

    public String folder() {
        return Names.folder(path);
    }

    /** Its name, without folder and ending. */
    public String stem() {
        return NameGuesses.stem(path);
    }

    public boolean isIndex() {
        return PackageProviders.isIndex(path);
    }

    public String text() {
        return decoded().text();
    }

    public boolean hasShebang() {
        return search().hasShebang();
    }

    public PackageCommands packages() {
        return search().packages();
    }

    /** The first package that sourcing it provides, and that a manifest can name. */
    public Optional<Mention> provided() {
        return packages().provided().stream()
                .filter(mention ->
                        mention.context().code() && !mention.context().deferred())
                .filter(mention -> !mention.name().matches("[.#].*|.*[\\s=].*"))
                .findFirst();
    }

    public FileUses files() {
        return facts().files();
    }

    /** Where its paths lead when it is run alone, as a test is. */
    public List<PathResolver.Resolved> pathsByItself() {
        return new PathResolver(Map.of(path, files()), path).in(path);
    }

    public TopLevel top() {
        return facts().topLevel();
    }

    public NamesInCode names() {
        if (names == null) {
            names = NamesInCode.of(text());
        }
        return names;
    }

    /** False if it cannot be using {@code [info script]} or {@code $argv0}. */
    public boolean mayUseOwnPath() {
        return search().mayUseOwnPath();
    }

    /** Where it first reads itself, or works out the path of something near itself. */
    public OptionalInt lookNearItself() {
        return mayUseOwnPath() ? FileUses.lookNearItselfIn(text()) : OptionalInt.empty();
    }

    /** Where it first calls {@code ::act::data}. */
    public OptionalInt dataDirectoryCall() {
        return search().mayUseDataDirectory() ? files().dataDirectoryCall() : OptionalInt.empty();
    }

    public Location locate(int offset, int width) {
        return Location.within(shownAs, text(), offset, width);
    }

    Search search() {
        if (search == null) {
            ScriptText decoded = decoded();
            String text = decoded.text();
            search = new Search(
                    PackageCommands.of(text),
                    Keywords.mayUseOwnPath(text),
                    Keywords.mayUseDataDirectory(text),
                    text.startsWith("#!"),
                    decoded.encoding(),
                    decoded.raw(),
                    decoded.isUtf16());
        }
        return search;
    }

    private ScriptFacts facts() {
        if (facts == null) {
            facts = ScriptFacts.of(text());
        }
        return facts;
    }

    private ScriptText decoded() {
        byte[] bytes = new byte[content.size() > LARGEST ? 0 : (int) content.size()];
        try (InputStream in = content.open()) {
            in.readNBytes(bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new Failure(Failure.describe(e));
        }
        return ScriptText.of(bytes);
    }

    @Override
    public String toString() {
        return path;
    }
}
