package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.format.module.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Random file operations, upgrades, downgrades and kills, done both to an installed module and to a plain folder. The
 * plain folder is upgraded by the manual's table, as written out here. -Dseeds=N runs more of them.
 */
class RandomUseIT extends InstalledProgram {
    private static final String LINES = ".data notes.txt\n.data saves/\n.data etc/user.ini";
    private static final List<String> USERS = List.of("notes.txt", "saves", "etc/user.ini");
    private static final List<String> NAMES = List.of(
            "notes.txt",
            "saves",
            "saves/a",
            "saves/b",
            "etc",
            "etc/user.ini",
            "etc/site.ini",
            "same",
            "lib",
            "lib/x",
            "lib/y",
            "shape",
            "shape/inner",
            "extra");
    private static final List<Map<String, String>> VERSIONS = List.of(
            Map.of(
                    "notes.txt",
                    "n1",
                    "saves/a",
                    "a1",
                    "etc/user.ini",
                    "u1",
                    "etc/site.ini",
                    "s1",
                    "same",
                    "=",
                    "lib/x",
                    "x1",
                    "shape",
                    "file"),
            Map.of(
                    "notes.txt",
                    "n2",
                    "saves/b",
                    "b2",
                    "etc/site.ini",
                    "s2",
                    "same",
                    "=",
                    "lib/x",
                    "x1",
                    "lib/y",
                    "y2",
                    "shape/inner",
                    "i2"),
            Map.of("saves/a", "a3", "etc/user.ini", "u3", "etc/site.ini", "s1", "same", "=", "extra", "e3"));

    @Test
    void anInstalledProgramBehavesAsAPlainFolderDoes() throws IOException {
        List<String> modules = new ArrayList<>();
        for (Map<String, String> version : VERSIONS) {
            modules.add(release(LINES, version));
        }
        for (int seed = 0; seed < Integer.getInteger("seeds", 6); seed++) {
            Folders.delete(data());
            use(new Random(seed), modules, "seed " + seed);
        }
    }

    private void use(Random random, List<String> modules, String name) throws IOException {
        Path plain = base.resolve("plain");
        int current = random.nextInt(VERSIONS.size());
        restore(plain, withFolders(VERSIONS.get(current)));
        run(modules.get(current), "list");
        List<String> history = new ArrayList<>(List.of(name, "start " + current));
        for (int step = 0; step < 20; step++) {
            String script = operations(random, step);
            history.add(script);
            assertThat(run(modules.get(current), script))
                    .as("%s", history)
                    .isEqualTo(run(plain.resolve("main.tcl").toString(), script));
            Map<String, String> before = snapshot(plain);
            assertThat(snapshot(data())).as("%s", history).isEqualTo(before);

            int next = random.nextInt(VERSIONS.size());
            Map<String, String> direct = upgraded(before, current, next);
            List<Map<String, String>> allowed = new ArrayList<>(List.of(next == current ? before : direct));
            if (random.nextBoolean()) {
                int killed = random.nextInt(VERSIONS.size());
                int at = 1 + random.nextInt(45);
                history.add("kill " + killed + " at " + at);
                startAndKill(modules.get(killed), at);
                // Each file is as if the killed start had finished, or as if it had never been.
                allowed.addAll(List.of(direct, upgraded(upgraded(before, current, killed), killed, next)));
            }
            history.add("start " + next);
            run(modules.get(next), "list");
            Map<String, String> after = snapshot(data());
            Set<String> paths = new TreeSet<>(after.keySet());
            allowed.forEach(each -> paths.addAll(each.keySet()));
            for (String path : paths) {
                assertThat(after.getOrDefault(path, "none"))
                        .as("%s after %s", path, history)
                        .isIn(allowed.stream()
                                .map(each -> each.getOrDefault(path, "none"))
                                .toList());
            }
            Set<String> kept = new HashSet<>(after.values());
            kept.addAll(snapshot(data().resolve(".act/replaced")).values());
            assertThat(kept)
                    .as("%s", history)
                    .containsAll(before.values().stream()
                            .filter(text -> text.contains("mine"))
                            .toList());
            restore(plain, after);
            current = next;
        }
    }

    private static String operations(Random random, int step) {
        List<String> commands = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            String a = NAMES.get(random.nextInt(NAMES.size()));
            String b = NAMES.get(random.nextInt(NAMES.size()));
            String text = "mine" + step + "." + i;
            List<String> choices = List.of(
                    "put " + a + " " + text,
                    "put " + a + " " + text + " a",
                    "put new " + text + "; file rename -force new " + a,
                    "file delete -force " + a,
                    "file mkdir " + a,
                    "file rename " + a + " " + b,
                    "if {[file isfile " + a + "]} {file copy -force " + a + " " + b + "}");
            commands.add("[catch {" + choices.get(random.nextInt(choices.size())) + "}]");
        }
        return "list " + String.join(" ", commands);
    }

    /** The manual's table. */
    private static Map<String, String> upgraded(Map<String, String> before, int from, int to) {
        NavigableMap<String, String> disk = new TreeMap<>(before);
        NavigableMap<String, String> old = withFolders(VERSIONS.get(from));
        NavigableMap<String, String> shipped = withFolders(VERSIONS.get(to));
        for (String path : old.descendingKeySet()) {
            boolean dropped = !shipped.containsKey(path) || isFolder(shipped, path) != isFolder(old, path);
            if (!isUsers(path)
                    && dropped
                    && old.get(path).equals(disk.get(path))
                    && Names.under(path, disk).isEmpty()) {
                disk.remove(path);
            }
        }
        shipped.forEach((path, text) -> {
            boolean leftAlone = text.equals(disk.get(path))
                    || (!text.equals(FOLDER) && disk.containsKey(path) && text.equals(old.get(path)));
            if (!isUsers(path) && !leftAlone) {
                Names.under(path, disk).clear();
                disk.put(path, text);
            }
        });
        return disk;
    }

    private static boolean isFolder(Map<String, String> tree, String path) {
        return FOLDER.equals(tree.get(path));
    }

    private static boolean isUsers(String path) {
        return USERS.stream().anyMatch(users -> Names.within(users, path));
    }

    private static NavigableMap<String, String> withFolders(Map<String, String> files) {
        NavigableMap<String, String> tree = new TreeMap<>(files);
        tree.put("main.tcl", MAIN);
        files.keySet().stream()
                .filter(path -> path.contains("/"))
                .forEach(path -> tree.put(Names.folder(path), FOLDER));
        return tree;
    }
}
