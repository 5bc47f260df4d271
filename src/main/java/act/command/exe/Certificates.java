package act.command.exe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.format.module.Bundle;
import act.format.module.Item;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** OpenSSL looks for certificates in one folder, which is compiled into it, and which differs between systems. */
final class Certificates {
    private static final Pattern FOLDER = Pattern.compile("OPENSSLDIR: \"(/[ !#-~]{1,200})\"");

    private Certificates() {}

    /** A script that shows the module's copies of OpenSSL the certificates of the system; empty if it has none. */
    static Optional<String> startScript(Bundle bundle) throws IOException {
        Set<String> folders = new TreeSet<>();
        for (Item item : bundle.items()) {
            if (!item.platform().isEmpty()) {
                FOLDER.matcher(new String(item.content().read(), ISO_8859_1))
                        .results()
                        .forEach(found -> folders.add(found.group(1)));
            }
        }
        return folders.isEmpty()
                ? Optional.empty()
                : Optional.of(TclRuntime.script("certificates.tcl", List.copyOf(folders)));
    }
}
