package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.Folders;
import act.base.host.Host;
import act.format.module.Digest;
import act.format.module.OwnOutputs;
import act.project.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * A fingerprint of what a TEA build takes from outside its copy of the sources: arguments, variables, tools, and the
 * folders that those name. TEA's makefiles track none of it, so act builds from nothing when it changes.
 */
final class TeaInputs {
    private static final Pattern FOR_TOOLS = Pattern.compile(
            "\\w*FLAGS|CC|CXX|CPP|CXXCPP|LD|AR|AS|RANLIB|RC|LIBS|\\w*PATH|PKG_CONFIG\\w*|SDKROOT|\\w+_DEPLOYMENT_TARGET|CONFIG_SITE|\\w+_cv_\\w+");
    private static final Pattern LIST_OF_PLACES = Pattern.compile("\\w*FLAGS|LIBS|CPATH|\\w*(INCLUDE|LIBRARY)_PATH");
    /** Every configure script names these, and they differ from one terminal to the next. */
    private static final Set<String> INCIDENTAL =
            Set.of("_", "PWD", "OLDPWD", "SHLVL", "TERM", "TMPDIR", "LANG", "LANGUAGE", "LC_ALL", "PS1", "DISPLAY");

    /** An option may name a directory as large as /usr. */
    private static final int MOST_ENTRIES = 20_000;

    private final Workspace workspace;
    private final Host host;
    private final List<String> lines = new ArrayList<>();

    /** {@code host} has the variables that the tools get. */
    TeaInputs(Workspace workspace, Host host) {
        this.workspace = workspace;
        this.host = host;
    }

    /** A hash, so that no variable's value is written to the build directory. */
    String fingerprint(List<String> command, SourceCopy copy, List<String> arguments, Optional<Path> stubs)
            throws IOException {
        lines.addAll(command);
        addSurroundings(copy);
        arguments.forEach(this::addPlacesIn);
        stubs.ifPresent(this::addTree);
        return Digest.of(String.join("\n", lines).getBytes(UTF_8));
    }

    /** The neighbours that the copy links to, and the variables that the build's scripts or the tools read. */
    private void addSurroundings(SourceCopy copy) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path script : copy.buildScripts()) {
            text.append(' ').append(Files.readString(script, ISO_8859_1)).append(' ');
        }
        String scripts = text.toString();
        for (Path neighbour : copy.links().values()) {
            // An editor's settings change all the time.
            if (!Folders.name(neighbour).startsWith(".") || scripts.contains("/" + Folders.name(neighbour))) {
                // The name counts even with no files, so that what ceases to be linked is never written to through its
                // link.
                lines.add(neighbour.toString());
                addTree(neighbour);
            }
        }
        Set<String> names = new TreeSet<>(host.inherited().keySet());
        names.addAll(host.changes().keySet());
        for (String name : names) {
            String value = host.variable(name).orElse("");
            if (name.equals("MAKEFLAGS")) {
                // The number of jobs changes no result.
                String rest = Tools.JOBS.matcher(value).replaceAll("").strip();
                lines.addAll(rest.isEmpty() ? List.of() : List.of(name + "=" + rest));
            } else if (FOR_TOOLS.matcher(name).matches() || (!INCIDENTAL.contains(name) && hasWord(scripts, name))) {
                lines.add(name + "=" + value);
            }
            if (LIST_OF_PLACES.matcher(name).matches()) {
                addPlacesIn(value);
            }
        }
        for (String compiler : List.of(host.variable("CC").orElse("cc"), "gcc", "c++")) {
            host.which(compiler.split(" ", 2)[0]).ifPresent(this::addTree);
        }
    }

    /** The directories and files that some options name by absolute paths, as in {@code -I/opt/include}. */
    private void addPlacesIn(String options) {
        for (String word : options.split("[\\s=,;]|:(?=/)", -1)) {
            try {
                Path path = Path.of(word.replaceFirst("^-(I|L|isystem)", ""));
                if (path.isAbsolute() && !word.equals("/")) {
                    addTree(path);
                }
            } catch (InvalidPathException notAPath) {
                // It counts as text already.
            }
        }
    }

    /** The names, sizes and times of the files in a tree, except for the build's own output. */
    private void addTree(Path top) {
        addTree(top, lines.size() + MOST_ENTRIES);
    }

    private static boolean hasWord(String text, String word) {
        for (int at = text.indexOf(word, 1); at > 0 && !word.isEmpty(); at = text.indexOf(word, at + 1)) {
            if (!isInWord(text.charAt(at - 1)) && !isInWord(text.charAt(at + word.length()))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInWord(char c) {
        return c == '_' || Character.isLetterOrDigit(c);
    }

    private void addTree(Path path, int limit) {
        String name = Folders.name(path);
        if (lines.size() > limit
                || name.matches("\\.(git|hg|svn|fslckout)")
                || (path.startsWith(workspace.root()) && Vcpkg.isRoot(path))
                || path.equals(workspace.buildDirectory())
                || path.equals(workspace.usualBuildDirectory())) {
            return;
        }
        File file = path.toFile();
        String[] entries = file.list();
        if (entries != null) {
            for (String entry : new TreeSet<>(List.of(entries))) {
                // A link to a folder may make a loop.
                if (!Files.isSymbolicLink(path.resolve(entry)) || !new File(file, entry).isDirectory()) {
                    addTree(path.resolve(entry), limit);
                }
            }
        } else if (!SourceKind.of(name).isScriptOrUnused()
                && !(path.startsWith(workspace.root()) && OwnOutputs.includes(path))) {
            lines.add(path + " " + file.length() + " " + file.lastModified());
        }
    }
}
