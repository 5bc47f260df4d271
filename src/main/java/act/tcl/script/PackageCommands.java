package act.tcl.script;

import act.tcl.script.ScriptFacts.Mention;
import act.tcl.tclsh.Versions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code package} commands of a script.
 *
 * @param required each {@code package require} with a literal name, or one that a {@code foreach} takes from a literal list
 * @param computed the other {@code package require} commands; each name is a glob, with {@code *} for what is computed
 * @param provided each {@code package provide} with a literal name
 * @param registered each {@code package ifneeded} with a literal name
 */
public record PackageCommands(
        List<Mention> required, List<Mention> computed, List<Mention> provided, List<Mention> registered) {

    /** The same as {@code ScriptFacts.of(text).packages()}, but quicker: it skips the text that has no such command. */
    public static PackageCommands of(String text) {
        Reader reader = new Reader();
        Walker.walk(text, Keywords.ofPackageCommands(text), reader::visit);
        return reader.result();
    }

    /** True if the script requires this package anywhere. */
    public boolean requires(String name) {
        return required.stream().anyMatch(mention -> mention.name().equals(name));
    }

    /** The names of the packages that the script provides or registers. */
    public List<String> supplied() {
        List<String> names = new ArrayList<>();
        for (Mention mention : provided) {
            names.add(mention.name());
        }
        for (Mention mention : registered) {
            names.add(mention.name());
        }
        return names;
    }

    /** The elements of a list, or none if any is computed. */
    static List<Word> literalElements(Word list) {
        List<Word> values = List.of();
        if (list.fixed()) {
            values = Parser.inside(list).elements();
        } else if (list.inner().size() == 1 && list.inner().get(0).name().equals("list")) {
            List<Word> words = list.inner().get(0).words();
            values = words.subList(1, words.size());
        }
        return values.stream().allMatch(Word::fixed) ? values : List.of();
    }

    /** Collects them from the commands of a walk. */
    static final class Reader {
        private final PackageCommands found =
                new PackageCommands(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        private final List<Command> loops = new ArrayList<>();

        PackageCommands result() {
            return found;
        }

        void visit(Command command, Context context) {
            int size = command.words().size();
            if (size == 4 && command.name().equals("foreach")) {
                loops.removeIf(loop -> loop.last().end() < command.start());
                loops.add(command);
            } else if (command.is("package", "require")) {
                require(command, context);
            } else if (size == 4 && command.is("package", "provide")) {
                addLiteral(found.provided, command, 2, context);
            } else if (size >= 5 && command.is("package", "ifneeded")) {
                addLiteral(found.registered, command, 2, context);
            }
        }

        private void require(Command command, Context context) {
            int index = command.literal(2).equals("-exact") ? 3 : 2;
            if (command.words().size() <= index || addLiteral(found.required, command, index, context)) {
                return;
            }
            Word name = command.words().get(index);
            if (!found.required.addAll(looped(name, context))) {
                String start = name.text().replaceFirst("(?s)[$\\[\\\\].*", "");
                found.computed.add(new Mention(start + "*", List.of(), false, name.start(), context));
            }
        }

        /** Returns false, and adds nothing, if the name at {@code index} is computed. */
        private static boolean addLiteral(List<Mention> mentions, Command command, int index, Context context) {
            String name = command.literal(index);
            List<String> versions = new ArrayList<>();
            for (int i = index + 1; i < command.words().size(); i++) {
                if (Versions.isRequirement(command.literal(i))) {
                    versions.add(command.literal(i));
                }
            }
            boolean exact = index == 3 && !versions.isEmpty();
            int offset = command.words().get(index).start();
            return !name.isEmpty() && mentions.add(new Mention(name, versions, exact, offset, context));
        }

        /** The names that a word such as {@code $p} or {@code struct::$p} takes in a loop round it. */
        private List<Mention> looped(Word name, Context context) {
            Matcher use = Pattern.compile("([\\w:.-]*)\\$\\{?(\\w+)}?").matcher(name.text());
            for (int i = use.matches() ? loops.size() - 1 : -1; i >= 0; i--) {
                Command loop = loops.get(i);
                List<String> variables = List.of(loop.literal(1).strip().split("\\s+", -1));
                if (name.start() < loop.start()
                        || name.start() > loop.last().end()
                        || !variables.contains(use.group(2))) {
                    continue;
                }
                List<Word> values = literalElements(loop.words().get(2));
                List<Mention> mentions = new ArrayList<>();
                for (int at = variables.indexOf(use.group(2)); at < values.size(); at += variables.size()) {
                    String value = values.get(at).text().strip().split("\\s", 2)[0];
                    mentions.add(new Mention(
                            use.group(1) + value,
                            List.of(),
                            false,
                            values.get(at).start(),
                            context));
                }
                return mentions;
            }
            return List.of();
        }
    }
}
