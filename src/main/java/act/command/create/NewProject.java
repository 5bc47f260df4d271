package act.command.create;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Resources;
import act.tcl.tclsh.CorePackages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * A project that is yet to be written, from the templates in the resource folder "new".
 *
 * @param files each file's text, under its path in the project
 */
public record NewProject(Path folder, Map<String, String> files) {
    /** What the project makes. */
    public enum Kind {
        PROGRAM,
        WINDOW,
        LIBRARY,
        EXTENSION;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        public boolean isProgram() {
            return this == PROGRAM || this == WINDOW;
        }
    }

    public static NewProject in(Path folder, Kind kind, Host host) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
                && (!Files.isDirectory(folder) || !Folders.list(folder).isEmpty())) {
            throw new Failure(
                    "\"" + host.display(folder) + "\" exists, and is not an empty folder",
                    "choose another name; for a project that you have already, \"act init\" writes a manifest");
        }
        String name = identifier(Folders.name(folder));
        if (!kind.isProgram() && (CorePackages.isTcl(name) || CorePackages.isTk(name))) {
            throw new Failure("Tcl has a package \"" + name + "\" of its own", "choose another name");
        }
        // A program's package has a name of its own, so that the program's version can change without it.
        String pkg = kind.isProgram() ? (name.equals("greeting") ? "words" : "greeting") : name;
        Map<String, String> templates = new TreeMap<>(Map.of(
                ".gitignore",
                "gitignore",
                "manifest.txt",
                (kind.isProgram() ? "program" : kind.word()) + "-manifest.txt",
                "tests/" + pkg + ".test",
                "greet.test"));
        if (kind == Kind.EXTENSION) {
            templates.putAll(Map.of("CMakeLists.txt", "CMakeLists.txt", name + ".c", "extension.c"));
        } else {
            templates.put("lib/" + pkg + ".tcl", "greet.tcl");
        }
        if (kind.isProgram()) {
            templates.put("main.tcl", kind.word() + ".tcl");
        }
        String prefix = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        Map<String, String> files = new TreeMap<>();
        templates.forEach((path, template) -> files.put(
                path,
                Resources.text("new/" + template)
                        .replace("@NAME@", name)
                        .replace("@PACKAGE@", pkg)
                        .replace("@PREFIX@", prefix)));
        return new NewProject(folder, files);
    }

    public void write() throws IOException {
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey());
            Folders.create(Folders.parent(path));
            Files.writeString(path, file.getValue(), StandardOpenOption.CREATE_NEW);
        }
    }

    /** A name that Tcl's module finder, C and CMake all accept. */
    private static String identifier(String folderName) {
        String name = Normalizer.normalize(folderName, Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        return name.matches("[a-z].*") ? name : "project" + name;
    }
}
