package act.loader;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.format.module.Names;
import act.loader.UpgradeTable.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Random file operations, upgrades, downgrades, kills, power cuts and restored backups, done both to an installed module
 * and to a plain folder. {@link UpgradeTable} upgrades the plain folder. -Dseeds=N runs more of them.
 */
class RandomUseIT extends InstalledProgram {
    private static final String LINES = ".data notes.txt\n.data saves/\n.data etc/user.ini";
    private static final List<String> NAMES = List.of(
            "notes.txt saves saves/a saves/b etc etc/user.ini etc/site.ini same lib lib/x.tcl lib/y tool.tcl shape shape/inner extra"
                    .split(" ", -1));
    private static final List<Version> VERSIONS = List.of(
            Version.of(
                    "notes.txt=n1 saves/a=a1 etc/user.ini=u1 etc/site.ini=s1 same=0 lib/x.tcl=x1 tool.tcl=t1 shape=file",
                    false),
            Version.of(
                    "notes.txt=n2 saves/b=b2 etc/site.ini=s2 same=0 lib/x.tcl=x1 lib/y=y2 tool.tcl=t2 shape/inner=i2",
                    true),
            Version.of("saves/a=a3 etc/user.ini=u3 etc/site.ini=s1 same=0 tool.tcl=t2 extra=e3", false));

    private final List<String> modules = new ArrayList<>();
    private final List<String> history = new ArrayList<>();

    @Test
    void anInstalledProgramBehavesAsAPlainFolderDoes() throws IOException {
        for (Version version : VERSIONS) {
            Map<String, String> files = new TreeMap<>(version.files());
            files.values().removeIf(FOLDER::equals);
            modules.add(release(LINES + (version.keepsChanges() ? "\n.data ." : ""), files));
        }
        for (int seed = 0; seed < Integer.getInteger("seeds", 6); seed++) {
            Folders.delete(data());
            history.clear();
            history.add("seed " + seed);
            use(new Random(seed));
        }
    }

    private void use(Random random) throws IOException {
        Path plain = base.resolve("plain");
        int current = random.nextInt(VERSIONS.size());
        UpgradeTable state = UpgradeTable.installed(VERSIONS.get(current));
        assertThat(start(current, Map.of(), random.nextBoolean()))
                .as("%s", history)
                .isEqualTo(state.disk());
        List<Map<String, String>> backups = new ArrayList<>();
        for (int step = 0; step < 20; step++) {
            backups.add(state.disk());
            restore(plain, state.disk());
            String script = operations(random, step);
            history.add(script);
            assertThat(run(modules.get(current), script))
                    .as("%s", history)
                    .isEqualTo(run(plain.resolve("main.tcl").toString(), script));
            assertThat(snapshot(data())).as("%s", history).isEqualTo(snapshot(plain));
            boolean isRestored = random.nextInt(4) == 0;
            if (isRestored) {
                copyBack(backups.get(random.nextInt(backups.size())));
            }
            int next = random.nextInt(VERSIONS.size());
            UpgradeTable before = new UpgradeTable(new TreeMap<>(snapshot(data())), state.kept(), state.written());
            state = upgrade(random, before, current, next, isRestored || next != current);
            current = next;
        }
    }

    /** Checks the start of the next version, which may follow a killed start of any. Returns the state that it left. */
    private UpgradeTable upgrade(Random random, UpgradeTable before, int current, int next, boolean isDue)
            throws IOException {
        UpgradeTable direct = before.upgraded(VERSIONS.get(current), VERSIONS.get(next));
        List<UpgradeTable> allowed = new ArrayList<>(List.of(isDue ? direct : before));
        if (random.nextBoolean()) {
            int killed = random.nextInt(VERSIONS.size());
            int at = 1 + random.nextInt(45);
            history.add("kill " + killed + " at " + at);
            startAndKill(modules.get(killed), at);
            // Each file is as if the killed start had finished, or as if it had never been.
            UpgradeTable finished = before.upgraded(VERSIONS.get(current), VERSIONS.get(killed));
            allowed.addAll(List.of(direct, finished.upgraded(VERSIONS.get(killed), VERSIONS.get(next))));
            if (killed == next) {
                allowed.add(finished);
            }
        }
        Map<String, String> after = start(next, before.disk(), isDue && allowed.size() == 1 && random.nextBoolean());
        Set<String> paths = new TreeSet<>(after.keySet());
        allowed.forEach(each -> paths.addAll(each.disk().keySet()));
        for (String path : paths) {
            assertThat(after.getOrDefault(path, "none"))
                    .as("%s after %s", path, history)
                    .isIn(allowed.stream()
                            .map(each -> each.disk().getOrDefault(path, "none"))
                            .toList());
        }
        Set<String> texts = new HashSet<>(after.values());
        texts.addAll(snapshot(data().resolve(".act/replaced")).values());
        assertThat(texts)
                .as("%s", history)
                .containsAll(before.disk().values().stream()
                        .filter(text -> text.contains("mine"))
                        .toList());
        Set<String> kept = new HashSet<>(
                run(modules.get(next), "dict keys [dict filter [dict get [get .act/record] users] value kept]")
                        .lines()
                        .flatMap(line -> List.of(line.split(" ", -1)).stream())
                        .toList());
        if (allowed.size() == 1) {
            assertThat(kept).as("%s", history).isEqualTo(allowed.get(0).kept());
        }
        return new UpgradeTable(new TreeMap<>(after), kept, direct.written());
    }

    /** A power cut empties the mark, and each file that the start wrote. */
    private Map<String, String> start(int version, Map<String, String> before, boolean cutsPower) throws IOException {
        history.add("start " + version + (cutsPower ? ", cut the power and start again" : ""));
        run(modules.get(version), "list");
        if (cutsPower) {
            snapshot(data()).forEach((path, text) -> {
                if (!text.equals(FOLDER) && !text.equals(before.get(path))) {
                    put(data().resolve(path), "");
                }
            });
            put(data().resolve(".act/installed"), "");
            run(modules.get(version), "list");
        }
        return snapshot(data());
    }

    /** As "cp" would, which leaves act's records alone, and skips a file that has no place to go. */
    private void copyBack(Map<String, String> backup) throws IOException {
        history.add("restore " + backup.keySet());
        Map<String, String> now = snapshot(data());
        backup.forEach((path, text) -> {
            boolean hasPlace = !path.contains("/") || FOLDER.equals(now.get(Names.folder(path)));
            if (hasPlace && !text.equals(FOLDER) && !FOLDER.equals(now.get(path))) {
                put(data().resolve(path), text);
            }
        });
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
}
