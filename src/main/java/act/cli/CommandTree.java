package act.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** All the commands. A run builds the model of only the one that it needs. */
public final class CommandTree {

    private CommandTree() {}

    static List<Subcommand> commands() {
        return List.of(
                new NewCommand(),
                new InitCommand(),
                new BuildCommand(),
                new RunCommand(),
                new CheckCommand(),
                new TestCommand(),
                new ExeCommand(),
                new ReleaseCommand(),
                new InstallCommand(),
                new UninstallCommand(),
                new CleanCommand(),
                new ListCommand(),
                new ExtractCommand(),
                new VerifyCommand(),
                new MergeCommand(),
                new RuntimeCommands.Add(),
                new RuntimeCommands.Entries(),
                new RuntimeCommands.Remove(),
                new SystemDirCommand(),
                new CacheCommands.Directory(),
                new CacheCommands.Entries(),
                new CacheCommands.Clean(),
                new VcpkgCommands.Setup(),
                new VcpkgCommands.Update(),
                new VcpkgCommands.Install());
    }

    /** The model of every command, for help, completion and the manual page. */
    public static CommandLine whole() {
        CommandLine root = root(new GlobalOptions());
        for (Subcommand command : commands()) {
            String first = command.words.get(0);
            if (command.words.size() > 1 && !root.getSubcommands().containsKey(first)) {
                CommandSpec family = CommandSpec.create();
                family.addOption((OptionSpec) new GlobalOptions().help.spec());
                root.addSubcommand(first, family);
            }
            CommandLine parent = command.words.size() > 1
                    ? requireNonNull(root.getSubcommands().get(first))
                    : root;
            parent.addSubcommand(command.words.get(command.words.size() - 1), model(command, new GlobalOptions()));
        }
        return root;
    }

    /** The commands that can be run, at or below this one. */
    public static List<CommandSpec> leaves(CommandSpec command) {
        return command.subcommands().isEmpty()
                ? List.of(command)
                : command.subcommands().values().stream()
                        .flatMap(sub -> leaves(sub.getCommandSpec()).stream())
                        .toList();
    }

    /** What follows a command's name, with the options that it must have. */
    public static String arguments(CommandSpec command) {
        List<String> words = new ArrayList<>();
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            String label = parameter.paramLabel() + (parameter.isMultiValue() ? "..." : "");
            words.add(parameter.required() ? label : "[" + label + "]");
        }
        command.options().stream()
                .filter(OptionSpec::required)
                .forEach(option -> words.add(option.shortestName() + " " + option.paramLabel()));
        if (command.userObject() instanceof RunsProgram) {
            words.add("[-- ARGS]");
        }
        return String.join(" ", words);
    }

    /** The options that not every command has. */
    public static List<OptionSpec> ownOptions(CommandSpec command) {
        return command.userObject() instanceof Subcommand own
                ? own.syntax.declared().stream()
                        .filter(ArgSpec::isOption)
                        .map(OptionSpec.class::cast)
                        .toList()
                : List.of();
    }

    static CommandLine root(GlobalOptions options) {
        CommandSpec spec = CommandSpec.create().name("act");
        spec.usageMessage()
                .description(
                        "Turns a Tcl project into one .tm file for a stock tclsh, or one executable.",
                        "A manifest, usually manifest.txt, lists what goes into that file.");
        return finish(spec, options);
    }

    static CommandLine model(Subcommand command, GlobalOptions options) {
        CommandSpec spec = CommandSpec.wrapWithoutInspection(command);
        spec.usageMessage().description(command.summary, command.details);
        command.syntax.declared().forEach(spec::add);
        return finish(spec, options);
    }

    private static CommandLine finish(CommandSpec spec, GlobalOptions options) {
        // Otherwise picocli would expand ${...} and @FILE in what the user typed.
        spec.interpolateVariables(false).parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
        options.syntax.declared().forEach(spec::add);
        return new CommandLine(spec);
    }
}
