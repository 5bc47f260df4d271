package act.cli;

import java.io.IOException;
import java.util.List;

/** A command. Its declaration is the only source of its parsing, help, completion and manual page. */
abstract class Subcommand {
    final Syntax syntax = new Syntax();
    final List<String> words;
    final String summary;
    final String details;

    Subcommand(String name, String summary, String details) {
        words = List.of(name.split(" ", -1));
        this.summary = summary;
        this.details = details;
    }

    /** Its examples, and the global options that its help shows. */
    abstract CommandGuide guide();

    /** Returns the exit status. */
    abstract int run(Invocation call) throws IOException;
}
