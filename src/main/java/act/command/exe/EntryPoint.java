package act.command.exe;

import act.format.module.Bundle;
import act.format.payload.ExecutableWriter.Flag;
import act.program.BundledProgram;
import act.program.BundledProgram.TkNeed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How one of a module's executables starts.
 *
 * @param command empty for the main program
 * @param namesItsShell a {@code .shell} line speaks for it
 */
record EntryPoint(String name, Optional<Bundle.Command> command, TkNeed tk, boolean namesItsShell) {
    /** The main program's, and then each command's. */
    static List<EntryPoint> of(Bundle bundle, boolean hasShellLine) throws IOException {
        List<EntryPoint> all = new ArrayList<>();
        all.add(new EntryPoint(bundle.program().name(), Optional.empty(), BundledProgram.tkNeed(bundle), hasShellLine));
        for (Bundle.Command command : bundle.program().commands()) {
            all.add(new EntryPoint(
                    command.name(), Optional.of(command), BundledProgram.tkNeed(bundle.startingWith(command)), false));
        }
        return all;
    }

    /** The module as this executable holds it. */
    Bundle select(Bundle bundle) {
        return command.map(bundle::startingWith).orElse(bundle);
    }

    Set<Flag> flags(Bundle bundle, boolean isWindows) {
        Bundle own = select(bundle);
        boolean forWish = own.program().shell().builtIn().equals("Tk");
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        if (!own.sources().isEmpty()) {
            flags.add(Flag.IS_PROGRAM);
        }
        if (forWish || (isWindows && tk == TkNeed.NEEDED && !namesItsShell)) {
            flags.add(Flag.IS_WISH);
        }
        if (forWish) {
            flags.add(Flag.SHELL_IS_WISH);
        }
        return flags;
    }
}
