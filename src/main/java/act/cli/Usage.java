package act.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help of a command, or of act as a whole, for 80 columns. */
final class Usage {
    private Usage() {}

    static String of(TypedLine line) {
        boolean whole = !(line.model().getCommand() instanceof Subcommand);
        CommandLine model = whole ? CommandTree.whole() : line.model();
        CommandSpec command = model.getCommandSpec();
        String synopsis = whole
                ? "[OPTIONS] COMMAND"
                : String.join(" ", line.words()) + " [OPTIONS] " + CommandTree.arguments(command);
        model.setSeparator(" ");
        command.usageMessage().width(80).sortOptions(false);
        Help help = new Help(command, Help.defaultColorScheme(Help.Ansi.OFF));
        StringBuilder text = new StringBuilder("Usage: act " + synopsis.strip() + "\n\n" + help.description());
        if (whole) {
            text.append("\nCommands:\n");
            for (CommandSpec leaf : CommandTree.leaves(command)) {
                String typed = leaf.qualifiedName().substring("act ".length()) + " " + CommandTree.arguments(leaf);
                text.append(
                        String.format("  %-28s%s\n", typed, leaf.usageMessage().description()[0]));
            }
        }
        List<OptionSpec> own = CommandTree.ownOptions(command);
        if (!own.isEmpty() || !command.positionalParameters().isEmpty()) {
            text.append('\n').append(help.parameterList()).append(help.optionListExcludingGroups(own));
        }
        List<OptionSpec> global = new ArrayList<>(command.options());
        global.removeAll(own);
        text.append("\nOptions of every command:\n").append(help.optionListExcludingGroups(global));
        return (text + (whole ? "\n\"act COMMAND --help\" tells more. MANIFEST defaults to manifest.txt." : ""))
                .stripTrailing();
    }
}
