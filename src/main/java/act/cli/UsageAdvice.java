package act.cli;

import act.base.diagnostic.Spelling;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns picocli's complaints about a command line into act's own errors, each with a cure. */
record UsageAdvice(TypedLine line) {
    UsageError explain(ParameterException problem) {
        if (problem instanceof UnmatchedArgumentException unmatched) {
            return unmatched(unmatched.getUnmatched());
        }
        if (problem instanceof MissingParameterException missing) {
            if (missing.getMissing().get(0) instanceof OptionSpec option && !option.required()) {
                return new UsageError(
                        option.longestName() + " needs a value",
                        "write " + option.longestName() + " " + option.paramLabel());
            }
            return new UsageError(
                    "\"" + name() + "\" needs "
                            + CommandTree.arguments(line.model().getCommandSpec()),
                    usage());
        }
        return new UsageError(String.valueOf(problem.getMessage()), whereOptionsAre());
    }

    UsageError unknownCommand(List<String> words) {
        CommandLine root = CommandTree.whole();
        CommandLine family = root.getSubcommands().get(words.get(0));
        if (family != null) {
            return new UsageError(
                    (words.size() == 1 ? "incomplete" : "unknown") + " command \""
                            + String.join(" ", words.subList(0, Math.min(2, words.size()))) + "\"",
                    family.getSubcommands().keySet().stream()
                            .map(name -> "\"act " + words.get(0) + " " + name + "\"")
                            .collect(Collectors.joining(" or ", "try ", "")));
        }
        String hint = Spelling.hint(words.get(0), root.getSubcommands().keySet());
        return new UsageError(
                "unknown command \"" + words.get(0) + "\"",
                hint.isEmpty() ? "\"act --help\" lists the commands" : hint);
    }

    private UsageError unmatched(List<String> words) {
        String typed = words.get(0);
        boolean hasCommand = line.model().getCommand() instanceof Subcommand;
        if (!typed.startsWith("-")) {
            return hasCommand
                    ? new UsageError("unexpected argument \"" + typed + "\"", usage())
                    : unknownCommand(List.of(typed));
        }
        String option = typed.split("=", 2)[0];
        List<String> all = CommandTree.leaves(CommandTree.whole().getCommandSpec()).stream()
                .flatMap(command -> command.optionsMap().keySet().stream())
                .toList();
        if (hasCommand && all.contains(option)) {
            return new UsageError("\"" + name() + "\" has no option " + option, usage());
        }
        String hint = Spelling.hint(
                option, all.stream().filter(name -> name.length() > 2).toList());
        String otherwise = line.model().getCommand() instanceof RunsProgram
                ? "the program's own arguments go after --"
                : whereOptionsAre();
        return new UsageError("unknown option \"" + typed + "\"", hint.isEmpty() ? otherwise : hint);
    }

    private String whereOptionsAre() {
        return "\"" + name().strip() + " --help\" lists the options";
    }

    private String name() {
        return "act " + String.join(" ", line.words());
    }

    private String usage() {
        return ("usage: " + name() + " " + CommandTree.arguments(line.model().getCommandSpec())).strip();
    }
}
