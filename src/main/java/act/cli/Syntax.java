package act.cli;

import act.diagnostic.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses options and lays out help. As in act 0.1 an option may stand anywhere, so there is one flat grammar. */
final class Syntax {
    private static final int WIDTH = 100;

    private Syntax() {}

    static Line parse(List<String> arguments, List<String> rest) {
        CommandSpec spec = spec(List.of(Option.values()));
        spec.addPositional(PositionalParamSpec.builder()
                .index("0..*")
                .arity("0..*")
                .type(String[].class)
                .build());
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
        try {
            ParseResult result = new CommandLine(spec).parseArgs(arguments.toArray(String[]::new));
            Map<Option, String> options = new HashMap<>();
            for (Option option : Option.values()) {
                if (result.hasMatchedOption(option.longName())) {
                    options.put(option, option.label.isEmpty() ? "" : result.matchedOptionValue(option.longName(), ""));
                }
            }
            // An unset shell variable, as in --triplet "$T", chooses nothing.
            options.entrySet()
                    .removeIf(entry ->
                            !entry.getKey().label.isEmpty() && entry.getValue().isEmpty());
            return new Line(List.of(result.matchedPositionalValue(0, new String[0])), rest, options);
        } catch (UnmatchedArgumentException e) {
            String typed = e.getUnmatched().get(0);
            String hint = Spelling.hint(
                    typed.split("=", 2)[0],
                    spec.optionsMap().keySet().stream()
                            .filter(name -> name.length() > 2)
                            .toList());
            String otherwise = arguments.contains("run")
                    ? "the program's own arguments go after --"
                    : "\"act --help\" lists the options";
            throw new UsageError("unknown option \"" + typed + "\"", hint.isEmpty() ? otherwise : hint);
        } catch (ParameterException e) {
            if (e instanceof CommandLine.MissingParameterException missing
                    && missing.getMissing().get(0) instanceof OptionSpec option) {
                throw new UsageError(
                        option.longestName() + " needs a value",
                        "write " + option.longestName() + " " + option.paramLabel());
            }
            throw new UsageError(String.valueOf(e.getMessage()), "\"act --help\" lists the options");
        }
    }

    static String overview() {
        StringBuilder text = new StringBuilder("""
                Usage: act [OPTIONS] COMMAND

                Turns a Tcl project into one .tm file that a stock tclsh runs or loads.
                In a new project, start with: act init && act run

                Commands:
                """);
        for (Verb verb : Verb.values()) {
            text.append(String.format("  %-26s%s\n", verb.words + " " + verb.parameters, verb.summary));
        }
        return text
                + options(Arrays.stream(Option.values())
                        .filter(option -> !option.isSpecific())
                        .toList()) + "\n\"act COMMAND --help\" tells more. MANIFEST defaults to manifest.txt.";
    }

    static String help(Verb verb) {
        List<Option> options = new ArrayList<>(verb.options());
        options.addAll(List.of(Option.DIRECTORY, Option.VERBOSE, Option.QUIET, Option.HELP));
        String usage = ("Usage: act " + verb.words + " [OPTIONS] " + verb.parameters).strip();
        return (usage + "\n\n" + verb.summary + "\n" + verb.details + "\n" + options(options)).stripTrailing();
    }

    private static String options(List<Option> options) {
        CommandSpec spec = spec(options);
        spec.usageMessage().width(WIDTH).sortOptions(false);
        spec.parser().separator(" ");
        return "\nOptions:\n"
                + new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                        .optionList();
    }

    private static CommandSpec spec(List<Option> options) {
        CommandSpec spec = CommandSpec.create().name("act");
        // Otherwise picocli would expand ${...} in what the user typed.
        spec.interpolateVariables(false);
        for (Option option : options) {
            OptionSpec.Builder builder =
                    OptionSpec.builder(option.names().toArray(String[]::new)).description(option.description);
            spec.addOption((option.label.isEmpty()
                            ? builder.type(boolean.class)
                            : builder.type(String.class).paramLabel(option.label))
                    .build());
        }
        return spec;
    }
}
