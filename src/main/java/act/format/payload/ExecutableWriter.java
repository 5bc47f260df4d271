package act.format.payload;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** Joins a launcher, a runtime and a module into one file. */
public final class ExecutableWriter {
    private ExecutableWriter() {}

    /** How the launcher starts. */
    public enum Flag {
        /** The module has scripts to run. Without this flag, the executable is a shell. */
        IS_PROGRAM,
        /** Tk is loaded first, as in wish. */
        IS_WISH,
        /** {@code [info nameofexecutable]} is a wish. */
        SHELL_IS_WISH
    }

    /**
     * A Tcl, packed as the launcher reads it.
     *
     * @param index the end of {@code bytes}
     * @param shell the bare launcher that it holds
     * @param id names its entry in the cache
     * @param description what it is, for people
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record PackedRuntime(byte[] bytes, byte[] index, byte[] shell, String id, String description) {}

    public static void write(
            byte[] launcher, PackedRuntime runtime, Path module, String program, Set<Flag> flags, OutputStream out)
            throws IOException {
        long moduleSize = Files.size(module);
        Optional<ElfLauncher> elf = ElfLauncher.of(FileBytes.of(launcher));
        // A signing tool would pad the file itself, between the trailer and the signature.
        int padding = (int) (-((elf.isPresent() ? 0 : launcher.length) + runtime.bytes().length + moduleSize) & 7);
        ElfLauncher.Wrapping wrapping = elf.isPresent()
                ? elf.get().wrap(runtime.bytes().length + moduleSize + padding + PayloadTrailer.SIZE)
                : new ElfLauncher.Wrapping(launcher, new byte[0]);
        out.write(wrapping.before());
        CheckedOutputStream payload = new CheckedOutputStream(out, new CRC32());
        payload.write(runtime.bytes());
        Files.copy(module, payload);
        payload.write(new byte[padding]);
        out.write(new PayloadTrailer(
                        PayloadTrailer.FORMAT,
                        elf.isPresent()
                                ? elf.get().checksum()
                                : PlainLauncher.checksum(FileBytes.of(launcher), launcher.length),
                        padding,
                        runtime.bytes().length,
                        runtime.index().length,
                        crc(runtime.index()),
                        crc(runtime.shell(), runtime.bytes()),
                        flags.stream().mapToInt(ExecutableWriter::bit).sum(),
                        moduleSize,
                        runtime.id(),
                        program,
                        runtime.description(),
                        (int) payload.getChecksum().getValue())
                .encode());
        out.write(wrapping.after());
    }

    private static int bit(Flag flag) {
        return switch (flag) {
            case IS_PROGRAM -> 1;
            case IS_WISH -> 2;
            case SHELL_IS_WISH -> 4;
        };
    }

    private static int crc(byte[]... parts) {
        CRC32 crc = new CRC32();
        for (byte[] part : parts) {
            crc.update(part);
        }
        return (int) crc.getValue();
    }
}
