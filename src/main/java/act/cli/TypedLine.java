package act.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * A command line with the words that name its command taken out. As in act 0.1, options may stand before and between
 * those, which picocli does not allow for.
 *
 * @param model of the command, or of the root if there is none
 */
record TypedLine(
        List<String> words,
        CommandLine model,
        GlobalOptions options,
        List<String> arguments,
        List<String> programArguments) {
    static TypedLine of(List<String> typed) {
        int end = typed.contains("--") ? typed.indexOf("--") : typed.size();
        GlobalOptions options = new GlobalOptions();
        List<Subcommand> commands = CommandTree.commands();
        List<String> words = new ArrayList<>();
        List<String> rest = new ArrayList<>();
        Subcommand chosen = null;
        for (int i = 0; i < end; i++) {
            String word = typed.get(i);
            if (chosen != null || word.startsWith("-") || (i > 0 && takesValue(typed.get(i - 1), options, commands))) {
                rest.add(word);
            } else if (word.equals("help") && words.isEmpty()) {
                rest.add("--help");
            } else {
                words.add(word);
                for (Subcommand command : commands) {
                    chosen = command.words.equals(words) ? command : chosen;
                }
            }
        }
        CommandLine model = chosen == null ? CommandTree.root(options) : CommandTree.model(chosen, options);
        boolean passesOn = chosen instanceof RunsProgram;
        rest.addAll(passesOn || chosen == null ? List.of() : typed.subList(end, typed.size()));
        return new TypedLine(
                words,
                model,
                options,
                rest,
                passesOn ? typed.subList(Math.min(end + 1, typed.size()), typed.size()) : List.of());
    }

    /** Fills in the arguments' values. Returns the command, or empty if help or the version is wanted. */
    Optional<Subcommand> parse() {
        try {
            model.parseArgs(arguments.toArray(new String[0]));
        } catch (ParameterException e) {
            throw new UsageAdvice(this).explain(e);
        }
        if (model.isUsageHelpRequested() || model.isVersionHelpRequested()) {
            return Optional.empty();
        }
        if (model.getCommand() instanceof Subcommand command) {
            return Optional.of(command);
        }
        if (!words.isEmpty()) {
            throw new UsageAdvice(this).unknownCommand(words);
        }
        return Optional.empty();
    }

    private static boolean takesValue(String word, GlobalOptions options, List<Subcommand> commands) {
        if (!word.startsWith("-")) {
            return false;
        }
        List<ArgSpec> all = new ArrayList<>(options.syntax.declared());
        for (Subcommand command : commands) {
            all.addAll(command.syntax.declared());
        }
        List<String> valued = new ArrayList<>();
        for (ArgSpec spec : all) {
            if (spec instanceof OptionSpec option && option.arity().max() > 0) {
                valued.addAll(List.of(option.names()));
            }
        }
        // In a cluster, such as -qC, the first that takes a value takes the rest of the word, if there is any.
        for (int i = 1; i < word.length() && !word.startsWith("--"); i++) {
            if (valued.contains("-" + word.charAt(i))) {
                return i == word.length() - 1;
            }
        }
        return valued.contains(word);
    }
}
