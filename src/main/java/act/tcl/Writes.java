package act.tcl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds where scripts write near themselves, by following their own path through the variables that are set from it. */
public final class Writes implements Walker.Visitor {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{?((?:\\w|::)+(?:\\([^)]{0,100}\\))?)");
    private static final Pattern FILE_NAME = Pattern.compile("[/\\s\"{]([\\w.+-]{1,100})[\\]\"}\\s]*$");
    private static final Pattern WRITING = Pattern.compile("(?s)[wa]\\+?b?\\+?|rb?\\+b?|.*(WRONLY|RDWR).*");

    /** Each such variable, with the text that it was set from. */
    private final Map<String, String> near = new HashMap<>();

    private final List<Write> found = new ArrayList<>();

    /**
     * A command that writes.
     *
     * @param path the text that its path is made from
     * @param fileName the path's last component, or "" if that is computed
     */
    public record Write(int offset, String path, String fileName) {}

    /** Variables that an earlier script set still count, so the main script should come first. */
    public List<Write> in(String text) {
        found.clear();
        // A procedure may use a variable that is set below it.
        Walker.walk(text, (command, context) -> assign(command));
        Walker.walk(text, this);
        return List.copyOf(found);
    }

    /** False if the text is not worth parsing. */
    public boolean mayBeIn(String text) {
        if (text.contains("info script") || text.contains("argv0")) {
            return true;
        }
        Set<String> names = new HashSet<>();
        near.keySet().forEach(name -> names.add(name.split("\\(", 2)[0]));
        return !names.isEmpty() && (isFollowedByOneOf(text, "::", names) || isFollowedByOneOf(text, "global ", names));
    }

    /** One pass, however many names there are. */
    private static boolean isFollowedByOneOf(String text, String mark, Set<String> names) {
        for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
            int end = at + mark.length();
            while (end < text.length() && (text.charAt(end) == '_' || Character.isLetterOrDigit(text.charAt(end)))) {
                end++;
            }
            if (names.contains(text.substring(at + mark.length(), end))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void visit(Command command, Context context) {
        if (!context.code()) {
            return;
        }
        assign(command);
        List<Word> words = command.words();
        if (command.name().equals("open") && WRITING.matcher(command.literal(2)).matches()) {
            note(command, words.get(1));
        } else if (command.name().startsWith("sqlite")
                && words.size() > 2
                && !command.text().contains("-readonly")) {
            note(command, words.get(2));
        } else if (command.is("file", "mkdir") || command.is("file", "copy") || command.is("file", "rename")) {
            note(command, command.last());
        }
    }

    private void assign(Command command) {
        if (command.words().size() == 3
                && (command.name().equals("set") || command.name().equals("variable"))) {
            String name = tail(command.words().get(1).text());
            Optional<String> path = path(command.last());
            if (path.isPresent()) {
                near.put(name, path.get());
            } else if (!command.last().fixed()) {
                near.remove(name);
            }
        }
    }

    private void note(Command command, Word word) {
        path(word).ifPresent(path -> {
            Matcher name = FILE_NAME.matcher(path);
            found.add(new Write(command.start(), path, name.find() ? name.group(1) : ""));
        });
    }

    /** The word with its variable spelt out, if it starts at the script's own place. */
    private Optional<String> path(Word word) {
        String text = word.text();
        if (word.fixed() || text.length() > 500) {
            return Optional.empty();
        }
        if (text.startsWith("[") && !word.inner().isEmpty()) {
            Command inner = word.inner().get(0);
            boolean keeps = inner.is("file", "join")
                    || inner.is("file", "normalize")
                    || inner.is("file", "dirname")
                    || inner.is("file", "rootname");
            if (inner.is("info", "script")) {
                return Optional.of(text);
            }
            return keeps
                    ? inner.words().stream()
                            .skip(2)
                            .flatMap(each -> path(each).stream())
                            .findFirst()
                            .map(start -> start + " " + text)
                    : Optional.empty();
        }
        Matcher variable = VARIABLE.matcher(text);
        if (!variable.lookingAt()) {
            return Optional.empty();
        }
        String name = tail(variable.group(1));
        return Optional.ofNullable(name.equals("argv0") ? "" : near.get(name))
                .map(start -> start.substring(Math.max(0, start.length() - 500)) + text.substring(variable.end()));
    }

    private static String tail(String variable) {
        return variable.substring(variable.lastIndexOf(':') + 1);
    }
}
