package act.command.exe;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.AtomicFile;
import act.base.host.Scratch;
import act.format.module.Digest;
import act.format.payload.ExecutableWriter;
import act.format.payload.ExecutableWriter.Flag;
import act.format.payload.ExecutableWriter.PackedRuntime;
import act.format.writer.ModuleWriter;
import act.project.workspace.Project;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes the file for each entry point. Those with the same kind of shell share one packed runtime. */
final class ExecutableAssembler {
    private final Project project;
    private final SharedContents contents;
    private final Optional<WindowsProgram> windows;
    private final Scratch scratch;
    /** By the digest of the shell in each. */
    private final Map<String, RuntimeArchive> archives = new HashMap<>();

    ExecutableAssembler(Project project, SharedContents contents, Optional<WindowsProgram> windows, Scratch scratch) {
        this.project = project;
        this.contents = contents;
        this.windows = windows;
        this.scratch = scratch;
    }

    void write(EntryPoint entry, Path output) throws IOException {
        Set<Flag> flags = entry.flags(contents.bundle(), windows.isPresent());
        byte[] bare = contents.launcher().program();
        byte[] launcher =
                windows.map(each -> each.launcher(bare, flags, output)).orElse(bare);
        PackedRuntime runtime =
                pack(windows.map(each -> each.shell(bare, flags)).orElse(bare), flags);
        Path module = contents.isEdited() || entry.command().isPresent() ? saveModule(entry) : project.output();
        AtomicFile.writeExecutable(
                output, out -> ExecutableWriter.write(launcher, runtime, module, programName(), flags, out));
    }

    private Path saveModule(EntryPoint entry) throws IOException {
        Path file = scratch.newFile();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            ModuleWriter.write(
                    entry.select(contents.bundle()), out, project.workspace().console());
        }
        return file;
    }

    /** Each program has an entry of its own in the cache, so that none sees what another writes beside its shell. */
    private PackedRuntime pack(byte[] shell, Set<Flag> flags) throws IOException {
        RuntimeArchive archive = archives.get(Digest.of(shell));
        if (archive == null) {
            archive = RuntimeArchive.of(contents.runtime().filesWith(shell));
            archives.put(Digest.of(shell), archive);
        }
        String identity = Digest.of(archive.bytes()) + flags.contains(Flag.SHELL_IS_WISH) + programName();
        return new PackedRuntime(
                archive.bytes(),
                archive.index(),
                shell,
                Digest.of(identity.getBytes(UTF_8)),
                contents.runtime().description());
    }

    private String programName() {
        return contents.bundle().program().name();
    }
}
