package act.tcl.tclsh;

import act.base.host.Os;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The shell that a program is written for.
 *
 * @param kind {@code tclsh}, {@code wish} or {@code expect}
 * @param major the major version of Tcl that its name states, or ""
 * @param ownArguments the program takes every argument, so Tk must not look for its own options there
 */
public record Shell(String kind, String major, boolean ownArguments) {
    public static final Shell TCLSH = new Shell("tclsh", "", false);

    private static final List<String> VERSIONS = List.of("8.6", "9.0", "9.1");
    private static final int LONGEST_PREAMBLE = 4096;

    /** Reads a name or path such as {@code wish8.6} or {@code tclsh86t.exe}, and the {@code --} of {@link #toString}. */
    public static Optional<Shell> named(String name) {
        Matcher parts = Pattern.compile(
                        "(?i)(?:.*[/\\\\])?[a-z]*?(tclsh|wish|expect)-?(\\d?)[\\d.]*[tgsx]*(?:\\.exe)?( --)?")
                .matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String kind = parts.group(1).toLowerCase(Locale.ROOT);
        boolean versioned = !kind.equals("expect") && List.of("8", "9").contains(parts.group(2));
        return Optional.of(new Shell(kind, versioned ? parts.group(2) : "", parts.group(3) != null));
    }

    /** The shell that a script's {@code #!} line names, or the {@code exec} that a comment hides from Tcl below it. */
    public static Optional<Shell> ofScript(String text) {
        if (!text.startsWith("#!")) {
            return Optional.empty();
        }
        boolean hidden = true;
        for (String line :
                text.substring(0, Math.min(text.length(), LONGEST_PREAMBLE)).split("\n", -1)) {
            if (hidden && (line.startsWith("#!") || line.contains("exec "))) {
                for (String word : line.replaceAll("\\w+:-", "").split("#!|[\\s\"'`{}();=$]+", -1)) {
                    Optional<Shell> shell = named(word);
                    if (shell.isPresent()) {
                        boolean own = shell.get().kind.equals("wish") && line.contains(" -- ");
                        return Optional.of(new Shell(shell.get().kind, shell.get().major, own));
                    }
                }
            }
            hidden = line.endsWith("\\");
        }
        return Optional.empty();
    }

    /** The package that the shell has and a tclsh lacks, or "". */
    public String builtIn() {
        return kind.equals("wish") ? "Tk" : kind.equals("expect") ? "Expect" : "";
    }

    public Shell withMajor(String other) {
        return new Shell(kind, other, ownArguments);
    }

    /** The known versions of Tcl that will do. */
    public List<String> versions() {
        List<String> versions = new ArrayList<>();
        for (String version : VERSIONS) {
            if (version.startsWith(major)) {
                versions.add(version);
            }
        }
        return versions;
    }

    /** The programs to look for, best first. A tclsh will do for any, since the loader brings in the package. */
    public List<String> programs(Os os) {

        // A Windows batch file cannot ask a plain "tclsh" for its version.
        List<String> endings = new ArrayList<>(os == Os.WINDOWS && !major.isEmpty() ? List.of() : List.of(""));
        for (String version : versions()) {
            String digits = version.replace(".", "");
            endings.addAll(os == Os.WINDOWS ? List.of(digits, digits + "t") : List.of(version));
        }
        Set<String> names = new LinkedHashSet<>();
        for (String stem : List.of(kind, "tclsh")) {
            for (String ending : stem.equals("expect") ? List.of("") : endings) {
                names.add(stem + ending);
            }
            names.add(stem);
        }
        // One that does not suit can at least have the loader say so.
        if (!major.isEmpty()) {
            names.addAll(TCLSH.programs(os));
        }
        return new ArrayList<>(names);
    }

    @Override
    public String toString() {
        return kind + major + (ownArguments ? " --" : "");
    }
}
