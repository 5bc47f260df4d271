package act.cli;

import act.diagnostic.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A parsed command line.
 *
 * @param words what is not an option, up to any {@code --}
 * @param rest what follows {@code --}
 * @param options a switch has the value ""
 */
record Line(List<String> words, List<String> rest, Map<Option, String> options) {
    static Line parse(List<String> arguments) {
        int end = arguments.indexOf("--");
        List<String> before = end < 0 ? arguments : arguments.subList(0, end);
        List<String> rest = end < 0 ? List.of() : arguments.subList(end + 1, arguments.size());
        for (String argument : before) {
            if (argument.startsWith("-")) {
                return Syntax.parse(before, rest);
            }
        }
        // Starting picocli takes longer than building a small module.
        return new Line(before, rest, Map.of());
    }

    boolean has(Option option) {
        return options.containsKey(option);
    }

    Optional<String> get(Option option) {
        return Optional.ofNullable(options.get(option));
    }

    Verb verb() {
        return Verb.at(words).orElseThrow(this::unknownCommand);
    }

    /** The command's arguments, checked in number. For {@code run}, what follows {@code --} is not among them. */
    List<String> arguments() {
        Verb verb = verb();
        List<String> arguments = new ArrayList<>(words.subList(verb.length(), words.size()));
        if (verb != Verb.RUN) {
            arguments.addAll(rest);
        }
        String usage = ("usage: act " + verb.words + " " + verb.parameters).strip();
        if (arguments.size() < verb.fewestArguments() || (verb == Verb.MERGE && !has(Option.OUTPUT))) {
            throw new UsageError("\"act " + verb.words + "\" needs " + verb.parameters, usage);
        }
        if (arguments.size() > verb.mostArguments()) {
            throw new UsageError("unexpected argument \"" + arguments.get(verb.mostArguments()) + "\"", usage);
        }
        for (Option option : options.keySet()) {
            if (option.isSpecific() && !verb.options().contains(option)) {
                throw new UsageError("\"act " + verb.words + "\" has no option " + option.longName(), usage);
            }
        }
        return arguments;
    }

    private UsageError unknownCommand() {
        List<String> all = Arrays.stream(Verb.values()).map(verb -> verb.words).toList();
        List<String> family =
                all.stream().filter(name -> name.startsWith(words.get(0) + " ")).toList();
        if (!family.isEmpty()) {
            String typed = String.join(" ", words.subList(0, Math.min(2, words.size())));
            return new UsageError(
                    (words.size() == 1 ? "incomplete" : "unknown") + " command \"" + typed + "\"",
                    "try \"act " + String.join("\" or \"act ", family) + "\"");
        }
        String hint = Spelling.hint(
                words.get(0), all.stream().map(name -> name.split(" ", 2)[0]).toList());
        return new UsageError(
                "unknown command \"" + words.get(0) + "\"",
                hint.isEmpty() ? "\"act --help\" lists the commands" : hint);
    }
}
