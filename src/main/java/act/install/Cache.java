package act.install;

import act.host.Folders;
import act.host.Host;
import act.host.Os;
import act.host.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** The directory where running modules unpack their files. The rule that finds it is that of the loader's cache.tcl. */
public final class Cache {
    /** ACT_CACHE may name a directory that holds other things too. */
    private static final Pattern OURS = Pattern.compile("[0-9a-f]{32}|\\.act-probe");

    private Cache() {}

    /** Empty if the cache is turned off. */
    public static Optional<Path> directory(Host host) {
        Optional<String> chosen = host.variable("ACT_CACHE");
        if (chosen.isPresent()) {
            return chosen.filter(value -> !value.equalsIgnoreCase("off")).map(host::resolve);
        }
        if (host.os() == Os.WINDOWS) {
            return host.variable("LOCALAPPDATA")
                    .map(parent -> host.resolve(parent).resolve("act"));
        }
        return Optional.of(host.variable("XDG_CACHE_HOME")
                .filter(value -> value.startsWith("/"))
                .map(host::resolve)
                .orElse(host.home().resolve(".cache"))
                .resolve("act"));
    }

    public static void clean(Path directory, Runner runner) throws IOException {
        int trees = 0;
        for (Path entry : Folders.list(directory)) {
            boolean tree = Files.isDirectory(entry);
            boolean ours = OURS.matcher(Folders.name(entry)).matches()
                    && (tree ? holdsOnlyATree(entry) : Folders.name(entry).startsWith("."));
            if (ours && !runner.dryRun()) {
                Folders.delete(entry);
            }
            trees += ours && tree ? 1 : 0;
        }
        String what = trees + (trees == 1 ? " entry" : " entries") + " from " + directory + ".";
        if (runner.dryRun()) {
            runner.console().result("Would remove " + what);
        } else {
            runner.console().say("Removed " + what);
        }
    }

    private static boolean holdsOnlyATree(Path entry) throws IOException {
        return Folders.list(entry).stream()
                .map(Folders::name)
                .allMatch(name -> name.equals("files") || name.startsWith("part-"));
    }
}
