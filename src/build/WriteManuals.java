import act.base.host.Resources;
import act.cli.CommandGuide;
import act.cli.CommandTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the shell completions and the manual page, from the commands' own declarations, into a directory. */
public final class WriteManuals {
    /** zsh runs this file as the function _act, which has bash's completion do the work. */
    private static final String ZSH = """
            #compdef act
            autoload -U +X bashcompinit && bashcompinit
            %s
            _bash_complete -o default -F _complete_act
            """;

    private WriteManuals() {}

    public static void main(String[] arguments) throws IOException {
        CommandLine act = CommandTree.whole();
        String bash = AutoComplete.bash("act", act);
        write(Path.of(arguments[0], "completion/act.bash"), bash);
        write(Path.of(arguments[0], "completion/_act"), ZSH.formatted(bash));
        write(Path.of(arguments[0], "man/act.1"), page(act.getCommandSpec()));
    }

    private static String page(CommandSpec act) {
        StringBuilder page = new StringBuilder(
                ".TH ACT 1 \"\" \"act " + Resources.text("version.txt").strip() + "\"\n");
        page.append(".SH NAME\nact \\- ship a Tcl project as one file\n.SH SYNOPSIS\n.B act\n[OPTIONS] COMMAND\n");
        page.append(".SH DESCRIPTION\n")
                .append(text(act.usageMessage().description()))
                .append(".SH COMMANDS\n");
        for (CommandSpec command : CommandTree.leaves(act)) {
            page.append(".TP\n.B ")
                    .append(text((command.qualifiedName() + " " + CommandTree.arguments(command)).strip()));
            page.append(text(command.usageMessage().description()));
            for (CommandGuide.Example example : CommandGuide.of(command).examples()) {
                page.append(".br\n").append(text("Example: " + example.line()));
            }
            List<OptionSpec> own = CommandTree.ownOptions(command);
            page.append(own.isEmpty() ? "" : ".RS\n" + options(own) + ".RE\n");
        }
        return page + ".SH OPTIONS\nOptions may stand anywhere on the line.\n" + options(act.options())
                + ".SH EXIT STATUS\n0, 1 for a failure, or 2 for wrong usage.\n"
                + ".SH SEE ALSO\nThe manual in act's docs directory.\n";
    }

    private static String options(List<OptionSpec> options) {
        StringBuilder list = new StringBuilder();
        for (OptionSpec option : options) {
            String value = option.arity().max() > 0 ? " " + option.paramLabel() : "";
            list.append(".TP\n.B ")
                    .append(text(String.join(", ", option.names()) + value))
                    .append(text(option.description()));
        }
        return list.toString();
    }

    private static String text(String... lines) {
        return String.join("\n", lines).replace("\\", "\\e").replace("-", "\\-").replaceAll("(?m)^[.']", "\\\\&$0")
                + "\n";
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
