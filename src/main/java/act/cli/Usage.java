package act.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help of a command, or of act as a whole, for 80 columns. */
final class Usage {
    private static final int WIDTH = 80;

    private Usage() {}

    static String of(TypedLine line) {
        boolean lists = !(line.model().getCommand() instanceof Subcommand);
        CommandLine model = lists ? familyOrWhole(line.words()) : line.model();
        CommandSpec command = model.getCommandSpec();
        String synopsis = lists
                ? command.qualifiedName() + " [OPTIONS] COMMAND"
                : "act " + String.join(" ", line.words()) + " [OPTIONS] " + CommandTree.arguments(command);
        model.setSeparator(" ");
        command.usageMessage().width(WIDTH).sortOptions(false);
        Help help = new Help(command, Help.defaultColorScheme(Help.Ansi.OFF));
        StringBuilder text = new StringBuilder("Usage: " + synopsis.strip() + "\n");
        if (command.usageMessage().description().length > 0) {
            text.append('\n');
        }
        for (String paragraph : command.usageMessage().description()) {
            text.append(wrapped(paragraph));
        }
        if (lists) {
            text.append("\nCommands:\n");
            for (CommandSpec leaf : CommandTree.leaves(command)) {
                String typed = leaf.qualifiedName().substring("act ".length()) + " " + CommandTree.arguments(leaf);
                text.append(
                        String.format("  %-28s%s\n", typed, leaf.usageMessage().description()[0]));
            }
        }
        CommandGuide guide = CommandGuide.of(command);
        text.append(guide.examples().size() == 1 ? "\nExample:\n" : "\nExamples:\n");
        int width = guide.examples().stream()
                .mapToInt(each -> each.line().length())
                .max()
                .orElseThrow();
        for (CommandGuide.Example example : guide.examples()) {
            text.append("  " + example.line()
                    + " ".repeat(width + 2 - example.line().length()) + example.effect() + "\n");
        }
        if (!command.positionalParameters().isEmpty()) {
            text.append("\nArguments:\n").append(help.parameterList());
        }
        List<OptionSpec> options = new ArrayList<>(CommandTree.ownOptions(command));
        command.options().stream().filter(guide::shows).forEach(options::add);
        text.append("\nOptions:\n").append(help.optionListExcludingGroups(options));
        return (text + (lists ? "\n\"act COMMAND --help\" shows a command's own options and examples." : ""))
                .stripTrailing();
    }

    private static CommandLine familyOrWhole(List<String> words) {
        CommandLine whole = CommandTree.whole();
        return words.isEmpty() ? whole : whole.getSubcommands().getOrDefault(words.get(0), whole);
    }

    /** Breaks lines only at blanks. picocli would also break inside a word such as ".test-require". */
    private static String wrapped(String paragraph) {
        return paragraph.replaceAll("(.{1," + (WIDTH - 1) + "})(?: +|$)", "$1\n");
    }
}
