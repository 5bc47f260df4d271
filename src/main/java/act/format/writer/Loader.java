package act.format.writer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.binary.Platform;
import act.base.host.Os;
import act.base.host.Resources;
import act.format.module.Bundle;
import act.format.module.ModuleFormat;
import act.format.module.Names;
import act.format.module.Target;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.Tclsh;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The Tcl that a module carries, from the files under {@code act/loader}. docs/loader.md describes them. */
final class Loader {
    /** The loader of a module that holds only listed scripts. Every start evaluates the first half. */
    private static final List<String> FIRST_HALF = List.of("start", "scripts");

    private static final List<String> SECOND_HALF =
            List.of("contents", "errors", "reader", "packages", "inherited", "host", "places");

    /** What the loader of any other module has besides. */
    private static final List<String> FOR_REAL_FILES =
            List.of("files", "processes", "temporary", "trees", "choices", "cache", "install", "lock", "native");

    /** Part of that loader too, but evaluated only by a start that has a data directory to update. */
    private static final List<String> UPDATER = List.of("record", "depth", "update", "aside");

    private Loader() {}

    static byte[] header(Bundle bundle) {
        Shell shell = shell(bundle);
        String text = text("header.tcl")
                .replace("@FORMAT@", Integer.toString(ModuleFormat.CURRENT))
                .replace("@BREW@", Tclsh.homebrewHint(shell.major()))
                .replace("@WISH@", wishOptions(bundle, shell))
                .replace("@SHELLS@", String.join(" ", shell.programs(Os.UNIX)))
                .replace("@VERSIONS@", String.join(" ", shell.versions()))
                .replace("@RANGE@", shell.versions().get(0) + (shell.major().isEmpty() ? "-" : ""));
        return (text + ModuleFormat.MARK + (char) ModuleFormat.CURRENT).getBytes(ISO_8859_1);
    }

    /** wish would name the application, its class and its window after the module, whose name changes with each version. */
    private static String wishOptions(Bundle bundle, Shell shell) {
        String main = shell.builtIn().equals("Tk") && !bundle.sources().isEmpty()
                ? Names.tail(
                        bundle.sources().get(bundle.sources().size() - 1).file().path())
                : "";
        // Any other name would need quoting, for sh and for Tcl's comment at once.
        boolean isPlain = !main.isEmpty() && main.matches("\\w[\\w.-]*");
        return (isPlain ? "-name " + main + " " : "") + (shell.ownArguments() ? "-- " : "");
    }

    static byte[] batchFile(Bundle bundle) {
        // wish.exe has no console, and a batch file would not wait for it.
        Shell shell = Shell.TCLSH.withMajor(shell(bundle).major());
        return text("run.bat")
                .replace("@SHELLS@", String.join(".exe ", shell.programs(Os.WINDOWS)) + ".exe")
                .getBytes(ISO_8859_1);
    }

    static byte[] firstHalf() {
        return joined(FIRST_HALF);
    }

    static byte[] secondHalf(Bundle bundle) {
        List<String> files = new ArrayList<>(SECOND_HALF);
        if (!bundle.assets().isEmpty() || !bundle.trees().isEmpty()) {
            files.addAll(FOR_REAL_FILES);
        }
        return joined(files);
    }

    static String updater() {
        return new String(joined(UPDATER), ISO_8859_1);
    }

    private static byte[] joined(List<String> files) {
        StringBuilder code = new StringBuilder();
        for (String file : files) {
            code.append(text(file + ".tcl"));
        }
        return code.toString().getBytes(ISO_8859_1);
    }

    /**
     * One file, as src/build/StripLoader.java left it. It is ASCII. Latin-1 is only copied, where another charset is
     * checked byte by byte in a cold JVM.
     */
    static String text(String file) {
        return new String(Resources.bytes("loader/" + file).orElseThrow(), ISO_8859_1);
    }

    /**
     * The shell that the header looks for. Native code for one Tcl outweighs the version that the program names. Each
     * command has its own shell, and a tclsh will do for any.
     */
    private static Shell shell(Bundle bundle) {
        Set<String> majors = new HashSet<>();
        for (Target target : bundle.targets()) {
            majors.add(target.tcl());
        }
        Shell named = bundle.program().shell();
        Shell shell = bundle.program().commands().isEmpty() ? named : Shell.TCLSH.withMajor(named.major());
        return majors.size() == 1 && !majors.contains(Platform.ANY)
                ? shell.withMajor(majors.iterator().next())
                : shell;
    }
}
