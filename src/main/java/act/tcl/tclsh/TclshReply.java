package act.tcl.tclsh;

import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.Runner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a tclsh replied: rows of fields, each under a key. See prelude.tcl. */
public final class TclshReply {
    private final Path program;
    private final Runner.Outcome outcome;
    private final Map<String, List<List<String>>> rows = new HashMap<>();

    public TclshReply(Path program, String reply, Runner.Outcome outcome) {
        this.program = program;
        this.outcome = outcome;
        for (String line : reply.lines().toList()) {
            List<String> fields = Arrays.stream(line.split("\t", -1))
                    .map(field -> field.replace("%t", "\t")
                            .replace("%n", "\n")
                            .replace("%r", "\r")
                            .replace("%p", "%"))
                    .toList();
            if (fields.size() > 1) {
                rows.computeIfAbsent(fields.get(0), key -> new ArrayList<>()).add(fields.subList(1, fields.size()));
            }
        }
    }

    /** This answer, if the question ran to its end. */
    public TclshReply orFail() {
        for (List<String> error : rows("error")) {
            int line = Integer.parseInt(error.get(1));
            throw new Failure(new Location(error.get(0), line, 1, error.get(2).length(), error.get(2)), error.get(3));
        }
        if (!has("done")) {
            throw new Failure(
                    "\"" + program + "\" did not answer as Tcl 8.6 or 9 would (exit status " + outcome.status() + ")",
                    outcome.output().strip(),
                    "name another tclsh with --tclsh PATH");
        }
        return this;
    }

    /** What the user's own scripts printed along the way. */
    public String printed() {
        return outcome.output().stripTrailing();
    }

    public boolean has(String key) {
        return rows.containsKey(key);
    }

    public List<List<String>> rows(String key) {
        return rows.getOrDefault(key, List.of());
    }

    /** The first field of each row under a key. */
    public List<String> values(String key) {
        return rows(key).stream().map(row -> row.get(0)).toList();
    }

    /** The first of those, or "". */
    public String value(String key) {
        return has(key) ? rows(key).get(0).get(0) : "";
    }

    public List<Path> paths(String key) {
        return values(key).stream().map(value -> Path.of(value).normalize()).toList();
    }
}
