package act.project.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.host.Folders;
import act.format.module.Item;
import act.tcl.script.ScriptText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Says which files are Tcl scripts, where no code says so. */
public final class Scripts {
    /** A larger file of a directory is taken for data. */
    public static final long LARGEST_SCANNED = 16L << 20;

    /** A #! line for Tcl, or one for sh with an exec that a continued comment hides from Tcl. */
    private static final String TCL_PROGRAM =
            "(?s)#!([^\\n]*|.*#[^\\n]*\\\\\\r?\\n.*exec [^\\n]*)\\b(tclsh|wish|tclkit|expect).*";

    private Scripts() {}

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

    /** True for a file that is named like a Tcl script, or that has no telling ending and starts like one. */
    public static boolean isScript(Path file) throws IOException {
        String name = Folders.name(file);
        return hasScriptName(name) || (!name.matches(".*\\.(?!sh$|cgi$)[^.]*") && startsLikeOne(file));
    }

    /** True if the file's first lines name a Tcl shell. */
    public static boolean startsLikeOne(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(600), ISO_8859_1);
            return start.startsWith("#!") && start.matches(TCL_PROGRAM);
        }
    }
}
