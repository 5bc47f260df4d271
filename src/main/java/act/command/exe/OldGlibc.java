package act.command.exe;

import act.base.binary.GlibcEditor;
import act.base.binary.Libc;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Edits an executable's native code to run on glibc 2.17, and remembers how that went. */
final class OldGlibc {
    /** The launcher loads the shim on a glibc that is older than the version that it is given. */
    private static final Libc NEWER_THAN_ANY = new Libc("glibc", "999.0");

    private final Set<String> edited = new TreeSet<>();
    private final Map<String, String> heldBack = new TreeMap<>();
    private Libc newestDropped = Libc.ANY;

    /** Returns the same bytes for a file that needs no edit, or that cannot have one. */
    byte[] lower(String name, byte[] file) throws IOException {
        if (!isServed(file)) {
            return file;
        }
        GlibcEditor.Outcome outcome = GlibcEditor.lower(file);
        if (outcome.wasEdited()) {
            edited.add(name);
            newestDropped = newestDropped.and(outcome.alwaysNeedsShim() ? NEWER_THAN_ANY : outcome.before());
        } else if (!outcome.obstacles().isEmpty()) {
            heldBack.put(
                    name,
                    outcome.before() + ". act cannot edit it for older systems, because it uses "
                            + Spelling.some(outcome.obstacles()));
        }
        return outcome.bytes();
    }

    /** The same for act's own code, which needs no shim and no mention. */
    static byte[] lowerOwn(byte[] file) throws IOException {
        return isServed(file) ? GlibcEditor.lower(file).bytes() : file;
    }

    /** The first version of glibc on which the edited libraries do without the shim; empty if none was edited. */
    Optional<String> shimNeededBefore() {
        return edited.isEmpty() ? Optional.empty() : Optional.of(newestDropped.floor());
    }

    /** Lines for the build's output. */
    List<String> report() {
        List<String> lines = new ArrayList<>();
        if (!edited.isEmpty()) {
            lines.add("Edited the executable's " + (edited.size() == 1 ? "copy" : "copies") + " of "
                    + Spelling.some(edited) + " to run on " + GlibcEditor.OLDEST + ".");
        }
        heldBack.forEach((name, need) -> lines.add(name + " needs " + need + "."));
        return lines;
    }

    private static boolean isServed(byte[] file) throws IOException {
        return SharedLibrary.read(file)
                .filter(library -> GlibcEditor.serves(library.platform()))
                .isPresent();
    }
}
