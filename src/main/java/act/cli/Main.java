package act.cli;

import act.base.host.Host;
import act.base.host.Os;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The entry point. The launchers pass, as properties, what a JVM cannot find out for itself. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // Without this, picocli loads java.sql and java.time for converters that act has no use for.
        System.setProperty("picocli.converters.excludes", ".*");
        dropUnusableClassArchive();
        // The launcher gives the JVM a UTF-8 locale, for file names; children get the user's back.
        String userLocale = System.getProperty("act.locale");
        Host host = new Host(
                Os.named(System.getProperty("os.name")),
                Path.of("").toAbsolutePath(),
                System.getenv(),
                userLocale == null ? Map.of() : Map.of("LC_ALL", userLocale));
        Optional<String> temporary = host.variable("TMPDIR");
        if (temporary.isPresent() && new File(temporary.get()).isDirectory() && new File(temporary.get()).canWrite()) {
            System.setProperty("java.io.tmpdir", temporary.get());
        }
        Act act = new Act(
                host,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                Boolean.getBoolean("act.terminal"),
                Boolean.getBoolean("act.handover"));
        System.exit(act.run(List.of(arguments)));
    }

    /** Only the JVM can tell that Java or the jar has changed. The launcher then makes another. */
    private static void dropUnusableClassArchive() {
        String archive = System.getProperty("act.archive");
        if (archive != null && !System.getProperty("java.vm.info", "").contains("sharing")) {
            new File(archive).deleteOnExit();
        }
    }
}
