package act.command.release;

import act.format.module.Content;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Checksums as sha256sum and md5sum write them. */
final class Checksums {
    private Checksums() {}

    static String list(String algorithm, List<PackedFile> files) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (PackedFile file : files) {
            lines.append(of(algorithm, file.content()))
                    .append("  ")
                    .append(file.name())
                    .append('\n');
        }
        return lines.toString();
    }

    static String of(String algorithm, Content content) throws IOException {
        try (InputStream in = content.open()) {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has " + algorithm, e);
        }
    }
}
