package act.command.cache;

import act.base.diagnostic.Failure;
import act.base.diagnostic.Renderer;
import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The directory where running modules unpack their files. The rule that finds it is that of the loader's cache.tcl. */
public final class Cache {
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

    public static List<CacheEntry> entries(Path directory) throws IOException {
        List<CacheEntry> entries = new ArrayList<>();
        for (Path path : Folders.list(directory)) {
            if (CacheEntry.isOne(path)) {
                entries.add(new CacheEntry(path));
            }
        }
        return entries;
    }

    /** A line for each entry, by program, and a total. */
    public static String table(Path directory, ZoneId zone) throws IOException {
        DateTimeFormatter time =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(zone);
        List<String> rows = new ArrayList<>();
        long total = 0;
        for (CacheEntry entry : entries(directory)) {
            long size = entry.size();
            boolean old = entry.programs().isEmpty();
            rows.add(String.format(
                    Locale.ROOT,
                    "%-16s %,13d  %s  %s%s",
                    old ? "?" : String.join(",", entry.programs()),
                    size,
                    time.format(entry.lastUse()),
                    Folders.name(entry.home()).substring(0, 8),
                    old || entry.written().isEmpty() ? "" : "  written to"));
            total += size;
        }
        Collections.sort(rows);
        if (!rows.isEmpty()) {
            rows.add(0, String.format("%-16s %13s  %-16s  %s", "PROGRAM", "BYTES", "LAST USED", "ENTRY"));
        }
        rows.add(String.format(Locale.ROOT, "%,d bytes in %s.", total, directory));
        return Renderer.printable(String.join("\n", rows));
    }

    /** Removes what earlier builds of a module unpacked, unless it was written to, is in use or is among the {@code current} entries. */
    public static void dropEarlierBuilds(Host host, Path module, Set<String> current) {
        try {
            Optional<Path> directory = directory(host);
            if (directory.isEmpty()
                    || DirectoryTrust.openToOthers(directory.get()).isPresent()) {
                return;
            }
            for (CacheEntry entry : entries(directory.get())) {
                if (!current.contains(Folders.name(entry.home()))
                        && entry.belongsTo(module.toRealPath())
                        && entry.written().isEmpty()
                        && RunningMarks.of(host).useOf(entry) == RunningMarks.Use.NOBODY) {
                    Folders.delete(entry.home());
                }
            }
        } catch (IOException e) {
            // A cache that cannot be tidied is no reason not to run.
        }
    }

    public static void clean(Path directory, Runner runner) throws IOException {
        Optional<Path> open = DirectoryTrust.openToOthers(directory);
        if (open.isPresent()) {
            throw new Failure(
                    "act does not use or clean the cache \"" + directory
                            + "\", because another user owns or can write to \"" + open.get() + "\"",
                    "run this as the owner, or use \"chmod go-w\" on that directory");
        }
        List<CacheEntry> entries = new ArrayList<>();
        RunningMarks marks = RunningMarks.of(runner.host());
        for (CacheEntry entry : entries(directory)) {
            String kept = "Kept " + entry.home() + ", because " + String.join(" or ", entry.programs());
            switch (marks.useOf(entry)) {
                case HERE -> runner.console().say(kept + " is running from it.");
                case ELSEWHERE ->
                    runner.console()
                            .say(kept + " may be running from it on another machine, in a container,"
                                    + " or as a module of act 1.2. If it is not, delete that folder.");
                case NOBODY -> {
                    entries.add(entry);
                    nameWrittenFiles(entry, runner);
                }
            }
        }
        String what = entries.size() + (entries.size() == 1 ? " entry" : " entries") + " from " + directory + ".";
        if (runner.dryRun()) {
            runner.console().result("Would remove " + what);
            return;
        }
        for (CacheEntry entry : entries) {
            Folders.delete(entry.home());
        }
        Files.deleteIfExists(directory.resolve(".act-probe"));
        if (Folders.list(directory).size() == 1) {
            Files.deleteIfExists(directory.resolve("CACHEDIR.TAG"));
        }
        runner.console().say("Removed " + what);
    }

    /** No start can bring these back, so they are named even under --quiet. An entry of format 1 cannot tell. */
    private static void nameWrittenFiles(CacheEntry entry, Runner runner) throws IOException {
        List<String> programs = entry.programs();
        for (String name : programs.isEmpty() ? List.<String>of() : entry.written()) {
            runner.console()
                    .result(Renderer.printable((runner.dryRun() ? "Would delete " : "Deleting ")
                            + entry.home() + "/files/" + name + ", which " + String.join(" or ", programs)
                            + " wrote."));
        }
    }
}
