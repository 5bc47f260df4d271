package act.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A command. Its declaration is the only source of its parsing, help, completion and manual page. */
abstract class Subcommand {
    final Syntax syntax = new Syntax();
    final List<String> words;
    final String summary;
    final String details;
    final CommandGuide guide;

    /** {@code globalOptions} are those that its help shows; see {@link CommandGuide}. */
    Subcommand(String name, String summary, String details, String globalOptions) {
        words = List.of(name.split(" ", -1));
        this.summary = summary;
        this.details = details;
        guide = new CommandGuide(globalOptions, new ArrayList<>());
    }

    /** Every command's constructor gives at least one. */
    final void example(String line, String effect) {
        guide.examples().add(new CommandGuide.Example(line, effect));
    }

    /** Returns the exit status. */
    abstract int run(Invocation call) throws IOException;
}
