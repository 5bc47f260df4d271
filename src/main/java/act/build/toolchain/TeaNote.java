package act.build.toolchain;

import act.base.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What act remembers of the copy that a TEA extension is built in. Names are relative to the copy's root. */
final class TeaNote {
    private static final String END = "end";

    /** See {@link TeaInputs}. It is "" until configure has succeeded. */
    String fingerprint = "";
    /** The file system records when a file is read, so the sets of files that were read are facts. */
    boolean observed;

    final Map<String, String> checksums = new TreeMap<>();
    /** The files that configure read or changed, and the folders that it listed. */
    final Set<String> readByConfigure = new TreeSet<>();

    final Set<String> madeByConfigure = new TreeSet<>();
    /** The files that make has read since it last compiled everything. Installing does not count. */
    final Set<String> readByMake = new TreeSet<>();

    /** A note that is missing, cut short or from an earlier release says that nothing is configured. */
    static TeaNote read(Path file) throws IOException {
        TeaNote note = new TeaNote();
        List<String> lines =
                Files.isRegularFile(file) ? Folders.text(file).lines().toList() : List.of();
        if (lines.isEmpty() || !lines.get(lines.size() - 1).equals(END)) {
            return note;
        }
        for (String line : lines) {
            int blank = line.indexOf(' ');
            String value = line.substring(blank + 1);
            switch (line.substring(0, Math.max(blank, 0))) {
                case "fingerprint" -> note.fingerprint = value;
                case "observed" -> note.observed = Boolean.parseBoolean(value);
                case "source" -> note.checksums.put(value.substring(value.indexOf(' ') + 1), value.split(" ", 2)[0]);
                case "configure-read" -> note.readByConfigure.add(value);
                case "configure-made" -> note.madeByConfigure.add(value);
                case "make-read" -> note.readByMake.add(value);
                default -> {}
            }
        }
        return note;
    }

    void write(Path file) throws IOException {
        StringBuilder text = new StringBuilder("fingerprint " + fingerprint + "\nobserved " + observed + "\n");
        for (Map.Entry<String, String> source : checksums.entrySet()) {
            text.append("source " + source.getValue() + " " + source.getKey() + "\n");
        }
        append(text, "configure-read ", readByConfigure);
        append(text, "configure-made ", madeByConfigure);
        append(text, "make-read ", readByMake);
        Files.writeString(file, text.append(END + "\n"));
    }

    private static void append(StringBuilder text, String key, Set<String> names) {
        for (String name : names) {
            text.append(key).append(name).append('\n');
        }
    }
}
