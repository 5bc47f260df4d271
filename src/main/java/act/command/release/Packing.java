package act.command.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.format.module.ReleaseFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** Writes archives that hold nothing of this machine: no owner, umask, clock or time zone. None closes its stream. */
final class Packing {
    /** Every file's time. zip cannot hold one before 1980, and Debian's tools object to one before 1975. */
    static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 12, 0);

    /** An executable is compressed already, so more effort would gain next to nothing. */
    private static final int LEVEL = Deflater.BEST_SPEED;

    private Packing() {}

    static void tarGz(List<PackedFile> files, OutputStream out) throws IOException {
        GzipCompressorOutputStream gzip = gzip(out, LEVEL);
        TarArchiveOutputStream tar = new TarArchiveOutputStream(gzip, UTF_8.name());
        // dpkg does not read POSIX's long names.
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
        Set<String> folders = new HashSet<>();
        for (PackedFile file : files) {
            String name = file.name();
            for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
                if (folders.add(name.substring(0, slash))) {
                    tar.putArchiveEntry(tarEntry(name.substring(0, slash + 1), 040755, 0));
                    tar.closeArchiveEntry();
                }
            }
            tar.putArchiveEntry(tarEntry(name, file.mode(), file.content().size()));
            file.copyTo(tar);
            tar.closeArchiveEntry();
        }
        tar.finish();
        gzip.finish();
    }

    static void zip(List<PackedFile> files, OutputStream out) throws IOException {
        ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out);
        zip.setLevel(LEVEL);
        zip.setComment(ReleaseFiles.MARK);
        for (PackedFile file : files) {
            ZipArchiveEntry entry = new ZipArchiveEntry(file.name());
            entry.setTime(TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
            entry.setUnixMode(file.mode());
            entry.setSize(file.content().size());
            zip.putArchiveEntry(entry);
            file.copyTo(zip);
            zip.closeArchiveEntry();
        }
        zip.finish();
    }

    static GzipCompressorOutputStream gzip(OutputStream out, int level) throws IOException {
        GzipParameters parameters = new GzipParameters();
        parameters.setCompressionLevel(level);
        parameters.setBufferSize(1 << 16);
        parameters.setComment(ReleaseFiles.MARK);
        return new GzipCompressorOutputStream(out, parameters);
    }

    private static TarArchiveEntry tarEntry(String name, int mode, long size) {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setMode(mode);
        entry.setSize(size);
        entry.setNames("root", "root");
        entry.setModTime(TIME.toInstant(ZoneOffset.UTC).toEpochMilli());
        return entry;
    }
}
