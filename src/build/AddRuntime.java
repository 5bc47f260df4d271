import act.base.binary.Platform;
import act.base.host.Folders;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Given the plain archive's path without its ending, writes one for this platform that has a Java of its own. */
public final class AddRuntime {
    private static final int BUFFER = 1 << 16;

    private AddRuntime() {}

    public static void main(String[] arguments) throws IOException {
        Path stem = Path.of(arguments[0]);
        Path runtime = stem.resolveSibling("runtime");
        Path archive = Path.of(stem + "-" + Platform.current() + ".tar.gz");
        Folders.delete(archive);
        if (!link(runtime)) {
            System.out.println("This JDK cannot link a runtime, so there is no self-contained archive.");
            return;
        }
        try (var in = new TarArchiveInputStream(
                        new GZIPInputStream(new BufferedInputStream(Files.newInputStream(Path.of(stem + ".tar.gz")))));
                var out = new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(archive), BUFFER));
                Stream<Path> files = Files.walk(runtime)) {
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            FileTime time = FileTime.fromMillis(0);
            for (TarArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                time = entry.getLastModifiedTime();
                out.putArchiveEntry(entry);
                in.transferTo(out);
                out.closeArchiveEntry();
            }
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                TarArchiveEntry entry =
                        new TarArchiveEntry(Folders.name(stem) + "/runtime/" + Folders.relative(runtime, file));
                entry.setSize(Files.size(file));
                entry.setMode(Files.isExecutable(file) ? 0100755 : 0100644);
                entry.setModTime(time);
                out.putArchiveEntry(entry);
                Files.copy(file, out);
                out.closeArchiveEntry();
            }
        }
    }

    /** The classes stay uncompressed: they start sooner, and the archive packs them better. */
    private static boolean link(Path runtime) throws IOException {
        Folders.delete(runtime);
        String[] options = {
            "--add-modules=java.base,jdk.unsupported",
            "--strip-java-debug-attributes",
            "--no-header-files",
            "--no-man-pages",
            "--output=" + runtime
        };
        Optional<ToolProvider> jlink = ToolProvider.findFirst("jlink");
        return jlink.isPresent() && jlink.get().run(System.out, System.out, options) == 0;
    }
}
