package act.tcl.script;

import static java.util.Objects.requireNonNull;

import act.tcl.script.FileUses.Assignment;
import act.tcl.script.PathExpression.Place;
import act.tcl.script.PathExpression.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Works out which files a program's paths lead to, by following variables within its scripts and between them. */
public final class PathResolver {
    /** Stands for the name of the executable, so that a path beside it can be told from its own. */
    public static final String SHELL = "shell.exe";

    /** How many variables may lie between a path and its start. */
    private static final int LONGEST_CHAIN = 30;

    private static final Value UNKNOWN = new Value(Start.UNKNOWN, "");

    private final Map<String, FileUses> scripts;
    private final String main;
    private final Map<String, Map<String, List<Assignment>>> assignments = new LinkedHashMap<>();
    private final IdentityHashMap<Assignment, Value> values = new IdentityHashMap<>();
    private final Map<String, Map<String, Optional<Value>>> valuesNearScript = new HashMap<>();
    private final Map<String, Optional<Value>> sharedValuesNearScript = new HashMap<>();
    private int depth;

    /** What a resolved path is relative to. */
    public enum Start {
        /** The folder that the scripts' own names are relative to. The path came from a script's place. */
        PROJECT,
        CURRENT_DIRECTORY,
        /** The folder of {@link #SHELL}. */
        EXECUTABLE,
        DATA_DIRECTORY,
        OUTSIDE,
        UNKNOWN
    }

    /**
     * A use of a path, and where it leads.
     *
     * @param path has {@code *} for each computed part; empty for the starting folder itself
     */
    public record Resolved(FileUses.Use use, Start start, String path) {
        public FileUses.Action action() {
            return use.action();
        }

        public boolean isNearScript() {
            return start == Start.PROJECT;
        }

        public boolean isComputed() {
            return path.contains("*");
        }

        /** The folders before the first computed part; the whole path if there is none. */
        public String fixedPart() {
            return isComputed() ? path.substring(0, Math.max(0, path.lastIndexOf('/', path.indexOf('*')))) : path;
        }
    }

    private record Value(Start start, String text) {}

    /** {@code scripts} has each script under its path in the project, and {@code main} is the path in {@code $argv0}. */
    public PathResolver(Map<String, FileUses> scripts, String main) {
        this.scripts = scripts;
        this.main = main;
        scripts.forEach((script, files) -> {
            Map<String, List<Assignment>> own = new HashMap<>();
            for (Assignment each : files.assignments()) {
                own.computeIfAbsent(each.variable().key(), unused -> new ArrayList<>())
                        .add(each);
            }
            assignments.put(script, own);
        });
    }

    static List<Resolved> ofLoneScript(String script, FileUses files) {
        return new PathResolver(Map.of(script, files), script).in(script);
    }

    /** The paths that one of the scripts uses, in its order. Of those that cannot be followed at all, only the sourced and written. */
    public List<Resolved> in(String script) {
        List<Resolved> found = new ArrayList<>();
        for (FileUses.Use use : requireNonNull(scripts.get(script)).uses()) {
            Value value = value(use.path(), script, use.offset(), use.context());
            if (value.start() != Start.UNKNOWN
                    || !value.text().isEmpty()
                    || use.action() == FileUses.Action.SOURCE
                    || use.action() == FileUses.Action.WRITE) {
                found.add(new Resolved(use, value.start(), normalized(value.text())));
            }
        }
        return found;
    }

    private Value value(PathExpression path, String script, int offset, Context context) {
        Value start = path.origin() instanceof Variable variable
                ? valueOf(variable, script, offset, context)
                : valueOf((Place) path.origin(), script);
        return path.rest().isEmpty() ? start : new Value(start.start(), start.text() + path.rest());
    }

    private Value valueOf(Place place, String script) {
        return switch (place) {
            case THIS_SCRIPT -> new Value(Start.PROJECT, script);
            case MAIN_SCRIPT -> new Value(Start.PROJECT, main);
            case CURRENT_DIRECTORY -> new Value(Start.CURRENT_DIRECTORY, "");
            case EXECUTABLE -> new Value(Start.EXECUTABLE, SHELL);
            case DATA_DIRECTORY -> new Value(Start.DATA_DIRECTORY, "");
            case OUTSIDE -> new Value(Start.OUTSIDE, "");
            case UNKNOWN -> UNKNOWN;
        };
    }

    /** The assignment just above decides, if it surely ran last. Otherwise any that leads near a script is believed. */
    private Value valueOf(Variable variable, String script, int offset, Context context) {
        boolean shared = variable.scope() == Variable.SHARED;
        Optional<Assignment> latest = latest(assigned(variable, script), offset)
                .filter(each -> each.variable().mayBe(variable));
        Value unset = variable.name().startsWith("env(") ? new Value(Start.OUTSIDE, "") : UNKNOWN;
        Value value = latest.map(each -> valueOf(each, script)).orElse(unset);
        boolean certain =
                latest.isPresent() && !latest.get().context().conditional() && !(shared && context.deferred());
        if (certain || value.start() == Start.PROJECT) {
            return value;
        }
        return nearScript(variable, script)
                .or(() -> shared ? nearAnyScript(variable) : Optional.empty())
                .orElse(value);
    }

    private Value valueOf(Assignment assignment, String script) {
        Value value = values.get(assignment);
        if (value == null && depth < LONGEST_CHAIN) {
            // A variable that is set from itself meets this entry, and ends the search.
            values.put(assignment, UNKNOWN);
            depth++;
            value = value(assignment.value(), script, assignment.end() - 1, assignment.context());
            depth--;
            value = value.text().length() > 4096 ? UNKNOWN : value;
            values.put(assignment, value);
        }
        return value == null ? UNKNOWN : value;
    }

    private Optional<Value> nearScript(Variable variable, String script) {
        Map<String, Optional<Value>> known = valuesNearScript.computeIfAbsent(script, unused -> new HashMap<>());
        Optional<Value> found = known.get(variable.namespace() + variable.key());
        if (found == null) {
            found = assigned(variable, script).stream()
                    .filter(each -> each.variable().mayBe(variable))
                    .map(each -> valueOf(each, script))
                    .filter(value -> value.start() == Start.PROJECT)
                    .findFirst();
            known.put(variable.namespace() + variable.key(), found);
        }
        return found;
    }

    private Optional<Value> nearAnyScript(Variable variable) {
        Optional<Value> found = sharedValuesNearScript.get(variable.namespace() + variable.key());
        if (found == null) {
            found = assignments.keySet().stream()
                    .filter(script -> !assigned(variable, script).isEmpty())
                    .flatMap(script -> nearScript(variable, script).stream())
                    .findFirst();
            sharedValuesNearScript.put(variable.namespace() + variable.key(), found);
        }
        return found;
    }

    private List<Assignment> assigned(Variable variable, String script) {
        return requireNonNull(assignments.get(script)).getOrDefault(variable.key(), List.of());
    }

    /** The last of some assignments to end before an offset. */
    private static Optional<Assignment> latest(List<Assignment> inOrder, int offset) {
        int low = 0;
        int high = inOrder.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (inOrder.get(middle).end() <= offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? Optional.empty() : Optional.of(inOrder.get(low - 1));
    }

    /** Works out the dots, and keeps those that climb above the start. */
    public static String normalized(String path) {
        Deque<String> parts = new ArrayDeque<>();
        for (String typed : path.split("/", -1)) {
            String part = typed.contains(PathExpression.ROOTNAME) ? typed.replaceAll("(\\.[^.\0]*)?\0", "") : typed;
            if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
                parts.removeLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }
}
