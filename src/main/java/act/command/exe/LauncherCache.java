package act.command.exe;

import static java.nio.charset.StandardCharsets.US_ASCII;

import act.base.diagnostic.Failure;
import act.base.host.AtomicFile;
import act.base.host.Host;
import act.format.module.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Keeps what the compiler made of the launcher's sources. Each file starts with the digest of the rest. */
final class LauncherCache {
    private static final int DIGEST_SIZE = Digest.of(new byte[0]).length();

    private final Path folder;
    private final Path ownFile;

    /** {@code ownFile} is one that this process made, and shows who its user is. */
    LauncherCache(Host host, Path ownFile) {
        this.ownFile = ownFile;
        folder = host.variable("XDG_CACHE_HOME")
                .or(() -> host.variable("LOCALAPPDATA"))
                .map(host::resolve)
                .orElse(host.home().resolve(".cache"))
                .resolve("act-launcher/compiled");
    }

    /** Empty unless the file is whole and the user's own, since it goes into programs that are published. */
    Optional<byte[]> read(String name) {
        Path file = folder.resolve(name);
        try {
            if (!Files.getOwner(file, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(ownFile))) {
                return Optional.empty();
            }
            byte[] all = Files.readAllBytes(file);
            byte[] code = Arrays.copyOfRange(all, Math.min(DIGEST_SIZE, all.length), all.length);
            return new String(all, US_ASCII).startsWith(Digest.of(code)) ? Optional.of(code) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    void write(String name, byte[] code) {
        try {
            AtomicFile.write(folder.resolve(name), out -> {
                out.write(Digest.of(code).getBytes(US_ASCII));
                out.write(code);
            });
        } catch (IOException | Failure e) {
            // With no place to keep it, the next build compiles it again.
        }
    }
}
