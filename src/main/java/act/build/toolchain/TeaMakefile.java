package act.build.toolchain;

import act.base.binary.Platform;
import act.base.host.Folders;
import act.base.host.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the makefile of a TEA extension. It avoids "all" and "install", whose manuals need tools of their own. */
final class TeaMakefile {
    private final Runner runner;
    private final LikelyCauses causes;
    private final Path source;
    private final String make;

    /** {@code runner} is in the configured copy of {@code source}. */
    TeaMakefile(Runner runner, LikelyCauses causes, Path source) {
        this.runner = runner;
        this.causes = causes;
        this.source = source;
        String program = Tools.firstOf(runner.host(), "make", "gmake").orElse("make");
        make = Tools.require(runner, program, "use MSYS2");
    }

    void compile() throws IOException {
        List<String> command = new ArrayList<>(List.of(make, "-j" + Tools.jobs(runner.host(), true)));
        command.addAll(targets("binaries", "libraries"));
        causes.run(runner, command);
    }

    void install(Path stage) throws IOException {
        if (!runner.dryRun()) {
            Folders.delete(stage);
            Folders.create(stage);
        }
        List<String> installing = targets("install-binaries", "install-libraries");
        List<String> command = new ArrayList<>(List.of(make));
        command.addAll(installing.isEmpty() ? List.of("install") : installing);
        command.addAll(places(stage));
        command.addAll(quickInstaller());
        causes.run(runner, command);
        if (!runner.dryRun()) {
            liftDoubledPath(stage);
        }
    }

    static boolean isPlain(Path path) {
        return path.toString().matches("[\\p{L}\\w./+-]*");
    }

    /** Makefiles cannot quote a path. Below the work folder, a relative one has only act's own plain names. */
    static String spell(Path path, Path top) {
        return isPlain(path) ? path.toString() : Folders.relative(top, path);
    }

    /** Those of TEA's usual targets that the makefile has; none if it lacks the first. */
    private List<String> targets(String... usual) throws IOException {
        List<String> ruled = new ArrayList<>();
        boolean conditional = false;
        for (String line : makefile().split("\n", -1)) {
            conditional |= line.stripLeading().startsWith("if") || line.startsWith(".if") || line.startsWith("define");
            if (line.indexOf(':') > 0 && !line.contains("=") && "\t#".indexOf(line.charAt(0)) < 0) {
                ruled.addAll(List.of(line.substring(0, line.indexOf(':')).split(" ", -1)));
            }
        }
        List<String> known = new ArrayList<>();
        for (String target : usual) {
            if (ruled.contains(target) && (runner.dryRun() || !conditional || !isUnknown(target))) {
                known.add(target);
            }
        }
        return known.contains(usual[0]) ? known : List.of();
    }

    /** A rule in the text may be on a branch of {@code ifeq} that make does not take. */
    private boolean isUnknown(String target) throws IOException {
        Runner inEnglish = runner.with(Map.of("LC_ALL", "C"));
        return inEnglish
                .capture(List.of(make, "-q", target), Duration.ofMinutes(10))
                .output()
                .matches("(?s).*No rule to make target ." + target + "'\\..*");
    }

    /** TEA's install-sh starts ten programs for each file, and takes longer than compiling one. The system's own does the same job. */
    private List<String> quickInstaller() throws IOException {
        boolean known =
                Platform.current().os().equals("linux") || Platform.current().isMacos();
        boolean usual = Tools.hasMatch(makefile(), "(?m)^INSTALL\\h*=.*/install-sh -c\\h*$");
        return known && usual && Files.isExecutable(Path.of("/usr/bin/install"))
                ? List.of("INSTALL=/usr/bin/install -c")
                : List.of();
    }

    private String makefile() throws IOException {
        return Tools.textOf(
                runner.dryRun() ? source.resolve("Makefile.in") : runner.host().resolve("Makefile"));
    }

    /**
     * Some install rules put DESTDIR before a directory, and some do not, so both lead into the stage. TEA reads DESTDIR
     * only as an argument, and its libdir follows Tcl's prefix unless it is told otherwise.
     */
    private List<String> places(Path stage) {
        String prefix = spell(stage, runner.host().directory());
        return List.of(
                "DESTDIR=" + (isPlain(stage) ? prefix : "./"),
                "prefix=" + prefix,
                "exec_prefix=" + prefix,
                "libdir=" + prefix + "/lib",
                "bindir=" + prefix + "/bin",
                "includedir=" + prefix + "/include",
                "mandir=" + prefix + "/man",
                "datadir=" + prefix + "/share");
    }

    /** A rule that uses both DESTDIR and a directory has installed below the stage's own path, inside the stage. */
    private static void liftDoubledPath(Path stage) throws IOException {
        Path doubled = stage.resolve(stage.subpath(0, stage.getNameCount()));
        if (!Files.isDirectory(doubled)) {
            return;
        }
        try (Stream<Path> installed = Files.walk(doubled)) {
            for (Path path : installed.toList()) {
                Path lifted = stage.resolve(doubled.relativize(path));
                if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                    Folders.create(lifted);
                } else {
                    Files.move(path, lifted, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }
}
