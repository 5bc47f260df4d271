package act.format.module;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.format.payload.ExecutableReader;
import act.format.payload.FileBytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells the files that act writes from the user's own, which it must never replace or delete. */
public final class OwnOutputs {
    private static final String BATCH_MARK = "rem Runs the Tcl module whose name";
    private static final long SMALLEST_EXECUTABLE = 64 << 10;

    private OwnOutputs() {}

    /** True for a module of any format, the batch file beside one, an executable, or a file of a release. It may be damaged. */
    public static boolean includes(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        if (ReleaseFiles.includes(file)) {
            return true;
        }
        try (ModuleFile open = ModuleFile.open(file, Folders.name(file))) {
            String start = new String(open.read(0, ModuleReader.LONGEST_HEADER), ISO_8859_1);
            if (Folders.name(file).endsWith(".tm.bat")) {
                return start.contains(BATCH_MARK);
            }
            int end = start.indexOf(0x1a);
            if (ExecutableReader.hasLauncher(new FileBytes(open.size(), open::range))) {
                return true;
            }
            return start.startsWith("#!/bin/sh")
                    && end >= 0
                    && (start.startsWith(ModuleFormat.MARK, end)
                            || start.substring(end + 1).matches("(?s)\\d+\n.*"));
        } catch (IOException e) {
            return false;
        }
    }

    /** True for a whole executable of this program, whatever the file is called. */
    public static boolean isExecutableOf(Path file, String program) {
        // Most of a project's files are too small to be worth opening.
        if (file.toFile().length() < SMALLEST_EXECUTABLE || !Files.isRegularFile(file)) {
            return false;
        }
        try (ModuleFile open = ModuleFile.open(file, Folders.name(file))) {
            return ExecutableReader.of(new FileBytes(open.size(), open::range), open.name())
                    .filter(executable -> executable.isOf(program))
                    .isPresent();
        } catch (IOException | Failure e) {
            return false;
        }
    }

    /** True if writing there loses nothing. */
    public static boolean mayReplace(Path file) {
        return !Files.isRegularFile(file) || file.toFile().length() == 0 || includes(file);
    }

    /** {@code name} is what to call the file. */
    public static void requireReplaceable(Path file, String name, boolean force) {
        if (!force && !mayReplace(file)) {
            throw new Failure(
                    "will not overwrite \"" + name + "\": act did not make it",
                    "choose another name, move the file away, or overwrite it with --force");
        }
    }
}
