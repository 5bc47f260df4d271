package act.loader;

import static act.loader.InstalledProgram.FOLDER;

import act.format.module.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * The manual's table of upgrades, applied to a map from each path to its text.
 *
 * @param kept the paths where the user's file was kept
 * @param written each piece of code that any version has written, as {@code path=text}
 */
record UpgradeTable(NavigableMap<String, String> disk, Set<String> kept, Set<String> written) {
    static final List<String> DATA = List.of("notes.txt", "saves", "etc/user.ini");

    /** {@code files} has folders too. {@code keepsChanges} stands for {@code .data .}. */
    record Version(NavigableMap<String, String> files, boolean keepsChanges) {
        /** From words such as {@code lib/a.tcl=text}. */
        static Version of(String words, boolean keepsChanges) {
            NavigableMap<String, String> files = new TreeMap<>(Map.of("main.tcl", InstalledProgram.MAIN));
            for (String word : words.split(" ", -1)) {
                String path = word.substring(0, word.indexOf('='));
                files.put(path, word.substring(path.length() + 1));
                if (path.contains("/")) {
                    files.put(Names.folder(path), FOLDER);
                }
            }
            return new Version(files, keepsChanges);
        }

        boolean isFolder(String path) {
            return FOLDER.equals(files.get(path));
        }

        boolean hasCodeAt(String path) {
            return files.keySet().stream().anyMatch(name -> Names.within(path, name) && name.endsWith(".tcl"));
        }
    }

    static UpgradeTable installed(Version version) {
        UpgradeTable state = new UpgradeTable(new TreeMap<>(version.files()), new HashSet<>(), new HashSet<>());
        return state.upgraded(version, version);
    }

    UpgradeTable upgraded(Version from, Version to) {
        UpgradeTable next = new UpgradeTable(new TreeMap<>(disk), new HashSet<>(kept), new HashSet<>(written));
        next.kept.retainAll(disk.keySet());
        next.removeDropped(from, to);
        to.files().forEach((path, text) -> next.ship(path, text, from, to));
        return next;
    }

    private void removeDropped(Version from, Version to) {
        for (String path : List.copyOf(disk.descendingKeySet())) {
            boolean dropped = !to.files().containsKey(path) || to.isFolder(path) != FOLDER.equals(disk.get(path));
            if (dropped
                    && !isUsers(path)
                    && isAsActWrote(path, from)
                    && Names.under(path, disk).isEmpty()) {
                disk.remove(path);
            }
        }
    }

    private void ship(String path, String text, Version from, Version to) {
        if (isUsers(path)) {
            return;
        }
        if (path.endsWith(".tcl")) {
            written.add(path + "=" + text);
        }
        boolean isFile = disk.containsKey(path) && !FOLDER.equals(disk.get(path));
        boolean isActs = !disk.containsKey(path) || (isFile && isAsActWrote(path, from));
        boolean isUnchanged = !to.isFolder(path) && text.equals(from.files().get(path));
        if (text.equals(disk.get(path)) || (!isActs && isUnchanged)) {
            return;
        }
        boolean isChanged = isFile && !to.isFolder(path) && from.files().containsKey(path) && !from.isFolder(path);
        if (!isActs && !to.hasCodeAt(path) && (!isChanged || to.keepsChanges())) {
            kept.add(path);
        } else {
            Names.under(path, disk).clear();
            disk.put(path, text);
        }
    }

    private boolean isAsActWrote(String path, Version from) {
        return disk.getOrDefault(path, "none").equals(from.files().get(path))
                || written.contains(path + "=" + disk.get(path));
    }

    private boolean isUsers(String path) {
        return DATA.stream().anyMatch(users -> Names.within(users, path))
                || kept.stream().anyMatch(users -> Names.within(users, path));
    }
}
