package act.command.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.Folders;
import act.base.host.Host;
import act.base.host.Os;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * Reads the marks that programs leave in an entry while they run, by the rule of the loader's processes.tcl.
 *
 * @param space the number for this machine and container
 */
record RunningMarks(long space) {
    private static final Pattern PROCESS = Pattern.compile("(\\d{1,18})-(\\d{1,18})");

    /** Who may be running from an entry. */
    enum Use {
        NOBODY,
        /** A process that cannot be seen from here. */
        ELSEWHERE,
        HERE
    }

    static RunningMarks of(Host host) throws IOException {
        CRC32 crc = new CRC32();
        if (host.os() == Os.WINDOWS) {
            crc.update(host.variable("COMPUTERNAME").orElse("").getBytes(UTF_8));
        } else {
            Path namespace = Path.of("/proc/self/ns/pid");
            String link = Files.isSymbolicLink(namespace)
                    ? Files.readSymbolicLink(namespace).toString()
                    : "";
            crc.update((hostName() + firstLine(Path.of("/etc/machine-id")) + link).getBytes(ISO_8859_1));
        }
        return new RunningMarks(crc.getValue());
    }

    Use useOf(CacheEntry entry) throws IOException {
        Use use = Use.NOBODY;
        for (Path mark : Folders.list(entry.home().resolve("running"))) {
            Matcher process = PROCESS.matcher(Folders.name(mark));
            if (!process.matches() || Long.parseLong(process.group(2)) != space) {
                use = Use.ELSEWHERE;
            } else if (ProcessHandle.of(Long.parseLong(process.group(1))).isPresent()) {
                return Use.HERE;
            }
        }
        return use;
    }

    /** Java's own way to ask for it would wait for a name server. */
    private static String hostName() throws IOException {
        Path known = Path.of("/proc/sys/kernel/hostname");
        if (Files.isReadable(known) || !Files.isExecutable(Path.of("/bin/hostname"))) {
            return firstLine(known);
        }
        return firstLine(new ProcessBuilder("/bin/hostname").start().getInputStream());
    }

    private static String firstLine(Path file) throws IOException {
        return Files.isReadable(file) ? firstLine(Files.newInputStream(file)) : "";
    }

    private static String firstLine(InputStream stream) throws IOException {
        try (InputStream in = stream) {
            return new String(in.readNBytes(256), ISO_8859_1)
                    .lines()
                    .findFirst()
                    .orElse("");
        }
    }
}
