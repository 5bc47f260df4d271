package act.command.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.format.module.Content;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/** A file that is to go into an archive, under a {@code name} with forward slashes. */
record PackedFile(String name, Content content, boolean executable) {
    static PackedFile program(String name, Path file) throws IOException {
        return new PackedFile(name, Content.OnDisk.of(file), true);
    }

    static PackedFile text(String name, String text) {
        return of(name, text.getBytes(UTF_8));
    }

    static PackedFile of(String name, byte[] bytes) {
        Content content = new Content() {
            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public InputStream open() {
                return new ByteArrayInputStream(bytes);
            }
        };
        return new PackedFile(name, content, false);
    }

    /** With the bits of a regular file. */
    int mode() {
        return executable ? 0100755 : 0100644;
    }

    void copyTo(OutputStream out) throws IOException {
        try (InputStream in = content.open()) {
            in.transferTo(out);
        }
    }
}
