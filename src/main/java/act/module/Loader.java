package act.module;

import static java.nio.charset.StandardCharsets.US_ASCII;

import act.host.Resources;
import java.io.ByteArrayOutputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Puts together the Tcl that a module needs, from the parts under {@code act/loader}. */
final class Loader {
    /** What follows the header: the end of text for Tcl, then a mark that act 0.1's modules lack. */
    static final String MARK = "\u001aact";

    /** A module with no more content than this is read whole at start. */
    private static final long SMALL = 512 << 10;

    private static final List<String> PACKAGE_PARTS = List.of("join", "packages", "listing", "namesake");

    private final Bundle bundle;
    private final String reader;

    /** {@code size} is that of the bundle's files together. */
    Loader(Bundle bundle, long size) {
        this.bundle = bundle;
        reader = size <= SMALL ? "image" : "channel";
    }

    byte[] header() {
        List<Target> targets = bundle.targets();
        boolean onlyNine = !targets.isEmpty();
        for (Target target : targets) {
            onlyNine &= target.tcl().equals("9");
        }
        String text = Resources.text("loader/header.tcl")
                .replace("@OPEN@\n", Resources.text("loader/open-" + reader + ".tcl"))
                .replace("@FORMAT@", Integer.toString(ModuleWriter.FORMAT))
                .replace("@TCLSH@", onlyNine ? "tclsh9.0 tclsh" : "tclsh tclsh8.6 tclsh9.0");
        return (text + MARK + (char) ModuleWriter.FORMAT).getBytes(US_ASCII);
    }

    byte[] code() {
        ByteArrayOutputStream code = new ByteArrayOutputStream();
        for (String part : parts()) {
            appendBare(Resources.text("loader/" + part + ".tcl").getBytes(US_ASCII), code);
        }
        return code.toByteArray();
    }

    /** Leaves out comments, indentation and blank lines, which would be inflated and parsed at every start. */
    private static void appendBare(byte[] text, ByteArrayOutputStream code) {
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
    }

    private Set<String> parts() {
        Set<String> parts = new LinkedHashSet<>(List.of("core", reader, "source"));
        if (!bundle.packages().isEmpty()) {
            parts.addAll(PACKAGE_PARTS);
        }
        if (!bundle.assets().isEmpty()) {
            parts.addAll(List.of("join", "write", "temporary", "assets"));
        }
        for (Tree tree : bundle.trees()) {
            parts.addAll(List.of("join", "write", "temporary", "cache", "unpack"));
            if (tree.target().isPresent()) {
                parts.add("target");
            }
            if (!tree.start().isEmpty()) {
                parts.remove("source");
                parts.add("directory");
            }
            if (!tree.indexes().isEmpty()) {
                parts.addAll(PACKAGE_PARTS);
                parts.add("libraries");
            }
            if (!tree.extensions().isEmpty()) {
                parts.add("native");
            }
        }
        return parts;
    }
}
