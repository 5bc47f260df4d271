package act.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What a command's help shows besides its syntax. Every command accepts all the global options, as in act 0.1, but its
 * help lists only those that have an effect on it.
 *
 * @param globalOptions their longest names, separated by blanks
 */
public record CommandGuide(String globalOptions, List<Example> examples) {
    static final String ANY = "-C --help ";
    static final String CHANGES = ANY + "--verbose --quiet --dry-run ";
    static final String BUILDS = CHANGES + "--app-version --tclsh --build-dir --build-type --vcpkg --triplet ";
    static final String CROSS_BUILDS = BUILDS + "--platform --runtime ";

    /** A command line, and what it does. */
    public record Example(String line, String effect) {}

    /** The guide of a command in {@link CommandTree#whole}, of a family such as "cache", or of act as a whole. */
    public static CommandGuide of(CommandSpec command) {
        if (command.userObject() instanceof Subcommand own) {
            return own.guide;
        }
        if (command.parent() != null) {
            return new CommandGuide(
                    "--help",
                    CommandTree.leaves(command).stream()
                            .map(leaf -> of(leaf).examples.get(0))
                            .toList());
        }
        return new CommandGuide(
                CHANGES + "--version",
                List.of(
                        new Example("act exe report.tcl", "Make one script into an executable."),
                        new Example("act new report", "Start a project."),
                        new Example("act init", "Write a manifest for the project here."),
                        new Example("act check --fix", "Run the program, and add what it lacks.")));
    }

    boolean shows(OptionSpec option) {
        return List.of(globalOptions.split(" ", -1)).contains(option.longestName());
    }
}
