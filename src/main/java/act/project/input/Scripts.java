package act.project.input;

import static java.util.Objects.requireNonNull;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.host.Workers;
import act.format.module.Bundle.Script;
import act.format.module.Item;
import act.project.workspace.Project;
import act.tcl.script.Keywords;
import act.tcl.script.PackageCommands;
import act.tcl.script.ScriptFacts;
import act.tcl.script.ScriptText;
import act.tcl.tclsh.Shell;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Reads the scripts of a build. A scan finds each one's {@code package} commands; the rest is parsed on request, once. */
public final class Scripts {
    /** A listed script is one Tcl value at run time. */
    private static final long LARGEST_LISTED = 256L << 20;
    /** A larger file of a directory is taken for data. */
    public static final long LARGEST_SCANNED = 16L << 20;

    private final Map<Item, Scanned> scanned = new HashMap<>();
    private final Map<Item, ScriptFacts> parsed = new HashMap<>();
    private final Project project;

    private record Scanned(
            Script script,
            PackageCommands packages,
            boolean mayUseOwnPath,
            boolean mayUseDataDirectory,
            boolean utf16) {}

    public Scripts(Project project) {
        this.project = project;
    }

    /** True for a name that Tcl code commonly has. */
    public static boolean hasScriptName(String name) {
        return name.endsWith(".tcl")
                || name.endsWith(".tm")
                || name.endsWith(".tk")
                || name.endsWith(".exp")
                || name.endsWith(".itcl")
                || name.endsWith(".itk");
    }

    public static boolean isScript(Item item) {
        return hasScriptName(item.path());
    }

    /** The text of a script that is only to be scanned. */
    public static String text(Path file) throws IOException {
        return decode(file).text();
    }

    public static ScriptText decode(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return ScriptText.of(in.readNBytes((int) LARGEST_SCANNED));
        }
    }

    public static String text(Item item) throws IOException {
        return text(DiskFile.fileOf(item));
    }

    /** Scans, on all cores, those that have not been. */
    public void scan(Collection<Item> items) throws IOException {
        List<Item> fresh = new ArrayList<>(new LinkedHashSet<>(items));
        fresh.removeAll(scanned.keySet());
        for (Scanned result : Workers.map(fresh, Scripts::read)) {
            scanned.put(result.script().file(), result);
        }
    }

    /** Checks that a scanned file can be run as a listed script. */
    public Script listed(Inputs.Match match, Diagnostics diagnostics) {
        Scanned found = requireNonNull(scanned.get(match.item()));
        String name = "\"" + match.name() + "\"";
        if (match.item().size() > LARGEST_LISTED) {
            diagnostics.error(
                    match.line().at(),
                    name + " is larger than the limit of 256 MiB for a script",
                    "ship data with .asset");
        } else if (found.utf16()) {
            diagnostics.error(
                    match.line().at(), name + " is saved as UTF-16, which Tcl cannot source", "save it as UTF-8");
        } else if (found.script().encoding() == ScriptText.Encoding.LATIN1) {
            diagnostics.warning(
                    match.line().at(), name + " is not UTF-8, so it will be read as Latin-1", "save it as UTF-8");
        }
        return found.script();
    }

    public PackageCommands packages(Item item) {
        return requireNonNull(scanned.get(item)).packages();
    }

    /** False if {@link #facts} would show no use of the script's own path. */
    public boolean mayUseOwnPath(Item item) {
        return requireNonNull(scanned.get(item)).mayUseOwnPath();
    }

    /** False if {@link #facts} would show no call of {@code ::act::data}. */
    public boolean mayUseDataDirectory(Item item) {
        return requireNonNull(scanned.get(item)).mayUseDataDirectory();
    }

    /** The shell that its first lines name. */
    public Shell shell(Item item) throws IOException {
        return Shell.ofScript(whole(item).text()).orElse(Shell.TCLSH);
    }

    /** Parses the whole script, which costs far more than the scan. */
    public ScriptFacts facts(Item item) throws IOException {
        ScriptFacts facts = parsed.get(item);
        if (facts == null) {
            facts = ScriptFacts.of(whole(item).text());
            parsed.put(item, facts);
        }
        return facts;
    }

    public Location locate(Item item, int offset, int width) throws IOException {
        return Location.within(name(item), whole(item).text(), offset, width);
    }

    private String name(Item item) {
        return DiskFile.fileOf(item).startsWith(project.root()) ? project.display(DiskFile.fileOf(item)) : item.path();
    }

    private static Scanned read(Item item) throws IOException {
        ScriptText text = whole(item);
        return new Scanned(
                new Script(item, text.encoding(), text.raw()),
                PackageCommands.of(text.text()),
                Keywords.mayUseOwnPath(text.text()),
                Keywords.mayUseDataDirectory(text.text()),
                text.isUtf16());
    }

    private static ScriptText whole(Item item) throws IOException {
        byte[] bytes = new byte[item.size() > LARGEST_LISTED ? 0 : (int) item.size()];
        try (InputStream in = item.content().open()) {
            in.readNBytes(bytes, 0, bytes.length);
        }
        return ScriptText.of(bytes);
    }
}
