package act.format.module;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.host.Folders;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the archives, Debian packages and checksums that {@code act release} wrote. */
public final class ReleaseFiles {
    public static final String SUMS = "SHA256SUMS";
    /** The comment of each gzip stream and zip file. */
    public static final String MARK = "Made by act release";

    /** In a Debian package, the first gzip stream starts at byte 132. */
    private static final int MARKED_PART = 200;

    private static final int LARGEST_SUMS = 1 << 16;
    private static final Pattern SUM = Pattern.compile("([0-9a-f]{64})  ([^/\\\\:\\p{Cntrl}]+)");

    private ReleaseFiles() {}

    public static boolean includes(Path file) {
        String name = Folders.name(file);
        try {
            return name.equals(SUMS)
                    ? !sumsIn(Folders.parent(file)).isEmpty()
                    : (name.endsWith(".tar.gz") || name.endsWith(".deb") || name.endsWith(".zip")) && hasMark(file);
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * The checksums of the release in a folder, by file name; none if it has no such list of act's. The list can hold
     * no mark, so it is act's if it names one module, and no file that act did not make.
     */
    public static Map<String, String> sumsIn(Path folder) throws IOException {
        Path list = folder.resolve(SUMS);
        if (!Files.isRegularFile(list) || Files.size(list) > LARGEST_SUMS) {
            return Map.of();
        }
        Map<String, String> sums = new TreeMap<>();
        for (String line : Folders.text(list).lines().toList()) {
            Matcher sum = SUM.matcher(line);
            if (!sum.matches() || sum.group(2).equals(SUMS) || !OwnOutputs.mayReplace(folder.resolve(sum.group(2)))) {
                return Map.of();
            }
            sums.put(sum.group(2), sum.group(1));
        }
        return sums.keySet().stream().filter(name -> name.endsWith(".tm")).count() == 1 ? sums : Map.of();
    }

    private static boolean hasMark(Path file) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] part = new byte[(int) Math.min(MARKED_PART, in.length())];
            in.seek(Folders.name(file).endsWith(".zip") ? in.length() - part.length : 0);
            in.readFully(part);
            return new String(part, ISO_8859_1).contains(MARK);
        }
    }
}
