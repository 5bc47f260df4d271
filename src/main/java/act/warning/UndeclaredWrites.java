package act.warning;

import act.diagnostic.Diagnostics;
import act.input.Scripts;
import act.manifest.Glob;
import act.manifest.Value;
import act.module.Item;
import act.module.Names;
import act.tcl.Writes;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;

/** Warns, once for each script, of a write into the unpacked tree that no {@code .data} line covers. */
public record UndeclaredWrites(Scripts scripts, List<Value> declared, Diagnostics diagnostics) {
    public void check(List<Item> own) throws IOException {
        Writes writes = new Writes();
        for (Item script : new LinkedHashSet<>(own)) {
            String text = Scripts.text(script);
            for (Writes.Write write : writes.mayBeIn(text) ? writes.in(text) : List.<Writes.Write>of()) {
                if (!isCovered(write)) {
                    String name = write.fileName().isEmpty() ? "PATH" : write.fileName();
                    diagnostics.warning(
                            scripts.locate(script, write.offset(), 1),
                            "this writes beside the script, where files last only until the next version",
                            "add \".data " + name + "\" to keep it, with its path from the project's root");
                    break;
                }
            }
        }
    }

    /** A computed name gets the benefit of the doubt. */
    private boolean isCovered(Writes.Write write) {
        return declared.stream()
                .map(line -> Names.tail(line.asPath().replaceAll("/+$", "")))
                .anyMatch(name -> write.fileName().isEmpty()
                        || Glob.isPattern(name)
                        || write.path().contains(name));
    }
}
