package act.command.exe;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** The launcher, the loader and "act cache" each decide which cache to trust. One table holds them to one answer. */
class CacheTrustIT extends ExecutableSandbox {
    /** {@code change} is run by root in a folder that holds the private folders above/cache. */
    private record Case(String change, boolean trusted) {}

    private static final List<Case> CASES = List.of(
            new Case("true", true),
            new Case("chmod 755 above/cache", true),
            new Case("chmod 775 above/cache", true),
            new Case("chmod 775 above/cache; chgrp daemon above/cache", false),
            new Case("chmod 777 above/cache", false),
            new Case("chmod 1777 above/cache", false),
            new Case("chown nobody above/cache", false),
            new Case("chmod 775 above", true),
            new Case("chmod 775 above; chgrp daemon above", false),
            new Case("chmod 777 above", false),
            new Case("chmod 1777 above", true),
            new Case("chown nobody above", false),
            new Case("chmod 777 .", false),
            new Case("mv above/cache real; ln -s ../real above/cache", true),
            new Case("mkdir -m 777 open; mv above/cache open; ln -s ../open/cache above/cache", false));

    @Test
    void theyAgree() throws IOException {
        needsRootOnX86Linux();
        Needs.that(
                call(Map.of(), "sh", "-c", "id nobody && getent group daemon").status() == 0, "nobody and daemon");
        executable(".dir .", "puts [info script]; puts [info nameofexecutable]");
        SoftAssertions all = new SoftAssertions();
        for (Case each : CASES) {
            Path top = Files.createTempDirectory(base, "case");
            shell("cd \"$1\"; umask 077; mkdir -p above/cache; " + each.change(), top.toString());
            Map<String, String> cache = Map.of("ACT_CACHE", top + "/above/cache");
            String script =
                    tcl("8", cache, "build/app-1.0.tm").clean().lines().toList().get(0);
            all.assertThat(script.startsWith(top.toString()))
                    .as("the module after: " + each.change())
                    .isEqualTo(each.trusted());
            String shell = call(cache, "build/app").clean().lines().toList().get(1);
            all.assertThat(shell.startsWith(top.toString()))
                    .as("the executable after: " + each.change())
                    .isEqualTo(each.trusted());
            all.assertThat(act(cache, "cache", "clean").status() == 0)
                    .as("act after: " + each.change())
                    .isEqualTo(each.trusted());
        }
        all.assertAll();
        assertThat(Folders.list(tmp)).isEmpty();
    }
}
