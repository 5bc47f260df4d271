package act.module;

import static java.nio.charset.StandardCharsets.US_ASCII;

import act.binary.Platform;
import act.host.Os;
import act.host.Resources;
import act.tcl.Shell;
import act.tcl.Tclsh;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Puts together the Tcl that a module needs, from the parts under {@code act/loader}. */
final class Loader {
    /** What follows the header: the end of text for Tcl, then a mark that act 0.1's modules lack. */
    static final String MARK = "\u001aact";

    /** A module with no more content than this is read whole at start. */
    private static final long SMALL = 512 << 10;

    private static final String LATE = "late/";
    private static final List<String> PACKAGE_PARTS = List.of("join", "packages", "late/namesake");
    private static final List<String> WRITING_PARTS =
            List.of("join", "host", "places", "exit", "late/write", "late/temporary", "late/finish");

    private final Bundle bundle;
    private final String reader;
    private final Set<String> parts;

    /** {@code size} is that of the bundle's files together. */
    Loader(Bundle bundle, long size) {
        this.bundle = bundle;
        reader = size <= SMALL ? "image" : "channel";
        parts = parts();
    }

    byte[] header() {
        Shell shell = shell(bundle);
        String text = Resources.text("loader/header.tcl")
                .replace("@OPEN@\n", Resources.text("loader/open-" + reader + ".tcl"))
                .replace("@FORMAT@", Integer.toString(ModuleWriter.FORMAT))
                .replace("@BREW@", Tclsh.homebrewHint(shell.major()))
                .replace("@WISH@", shell.ownArguments() ? "-- " : "")
                .replace("@SHELLS@", String.join(" ", shell.programs(Os.UNIX)))
                .replace("@VERSIONS@", String.join(" ", shell.versions()))
                .replace("@RANGE@", shell.versions().get(0) + (shell.major().isEmpty() ? "-" : ""));
        return (text + MARK + (char) ModuleWriter.FORMAT).getBytes(US_ASCII);
    }

    static byte[] batchFile(Bundle bundle) {
        // wish.exe has no console, and a batch file would not wait for it.
        Shell shell = Shell.TCLSH.withMajor(shell(bundle).major());
        return Resources.text("loader/run.bat")
                .replace("@SHELLS@", String.join(".exe ", shell.programs(Os.WINDOWS)) + ".exe")
                .getBytes(US_ASCII);
    }

    /** What every start evaluates. */
    String code() {
        return text(false);
    }

    /** What is evaluated at the first call of {@code Late}. */
    String lateCode() {
        return text(true) + (parts.contains("places") ? "" : bare("places"));
    }

    /** One part, without the comments, indentation and blank lines that would be inflated and parsed at every start. */
    static String bare(String part) {
        byte[] text = Resources.text("loader/" + part + ".tcl").getBytes(US_ASCII);
        ByteArrayOutputStream code = new ByteArrayOutputStream();
        int start = 0;
        for (int i = 0; i < text.length; i++) {
            if (text[i] == ' ' && i == start) {
                start++;
            } else if (text[i] == '\n') {
                if (i > start && text[start] != '#') {
                    code.write(text, start, i + 1 - start);
                }
                start = i + 1;
            }
        }
        return code.toString(US_ASCII);
    }

    /** Native code for one Tcl outweighs the version that the program names. */
    private static Shell shell(Bundle bundle) {
        Set<String> majors = new HashSet<>();
        for (Target target : bundle.targets()) {
            majors.add(target.tcl());
        }
        Shell shell = bundle.program().shell();
        return majors.size() == 1 && !majors.contains(Platform.ANY)
                ? shell.withMajor(majors.iterator().next())
                : shell;
    }

    private String text(boolean late) {
        StringBuilder code = new StringBuilder();
        for (String part : parts) {
            if (part.startsWith(LATE) == late) {
                code.append(bare(part));
            }
        }
        return code.toString();
    }

    private Set<String> parts() {
        Set<String> chosen = new LinkedHashSet<>(List.of("core", reader, "source", "late/setup", "late/datahome"));
        if (reader.equals("channel")) {
            chosen.add("host");
        }
        if (LoaderTables.hasWideText(bundle)) {
            chosen.addAll(List.of("join", "locale"));
        }
        if (LoaderTables.needsShell(bundle)) {
            chosen.addAll(List.of("join", "shell"));
        }
        if (!bundle.packages().isEmpty()) {
            chosen.addAll(PACKAGE_PARTS);
        }
        if (LoaderTables.registersOnDemand(bundle)) {
            chosen.addAll(PACKAGE_PARTS);
            chosen.addAll(List.of("host", "listing", "late/complete"));
        }
        if (!bundle.assets().isEmpty()) {
            chosen.addAll(WRITING_PARTS);
            chosen.addAll(List.of("assets", "late/copies"));
        }
        for (Tree tree : bundle.trees()) {
            chosen.addAll(WRITING_PARTS);
            chosen.addAll(List.of("cache", "unpack", "children", "late/restock", "late/expiry", "late/publish"));
            chosen.addAll(partsFor(tree));
        }
        if (hasNamesThatWindowsRefuses()) {
            chosen.add("disguise");
        }
        if (chosen.contains("directory")) {
            chosen.remove("source");
        }
        return chosen;
    }

    private boolean hasNamesThatWindowsRefuses() {
        List<String> names = new ArrayList<>();
        for (Bundle.Asset asset : bundle.assets()) {
            names.add(Names.confined(asset.file().path()));
        }
        for (Tree tree : bundle.trees()) {
            names.addAll(tree.members().keySet());
            names.addAll(tree.emptyFolders());
        }
        for (String name : names) {
            if (!Names.suitsWindows(name)) {
                return true;
            }
        }
        return false;
    }

    private static List<String> partsFor(Tree tree) {
        List<String> chosen = new ArrayList<>();
        if (tree.target().isPresent()) {
            chosen.add("target");
        }
        if (!tree.start().isEmpty()) {
            chosen.add("directory");
        }
        if (!tree.data().isEmpty()) {
            chosen.add("late/data");
        }
        if (!tree.indexes().isEmpty()) {
            chosen.add("libraries");
        }
        if (!tree.extensions().isEmpty()) {
            chosen.add("native");
        }
        return chosen;
    }
}
