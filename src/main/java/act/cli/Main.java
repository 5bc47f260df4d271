package act.cli;

import act.host.Host;
import act.host.Os;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The entry point. The launchers pass, as properties, what a JVM cannot find out for itself. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // Without this, picocli loads java.sql and java.time for converters that act has no use for.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|net).*");
        // On Windows, has the JDK quote arguments that cmd.exe would otherwise interpret.
        System.setProperty("jdk.lang.Process.allowAmbiguousCommands", "false");
        // The launcher gives the JVM a UTF-8 locale, for file names; children get the user's back.
        String userLocale = System.getProperty("act.locale");
        Host host = new Host(
                Os.named(System.getProperty("os.name")),
                Path.of("").toAbsolutePath(),
                System.getenv(),
                userLocale == null ? Map.of() : Map.of("LC_ALL", userLocale));
        System.exit(new Act(host, System.out, System.err, Boolean.getBoolean("act.terminal")).run(List.of(arguments)));
    }
}
