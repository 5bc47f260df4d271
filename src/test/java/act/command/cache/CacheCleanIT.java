package act.command.cache;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CacheCleanIT extends Sandbox {
    private static final String KILLED = "exec kill -9 [pid]";

    @BeforeEach
    void buildAProgram() {
        write("main.tcl", "cd [file dirname $argv0]; eval [lindex $argv 0]");
        build(".dir main.tcl\n.source main.tcl").ok();
    }

    private Path files() throws IOException {
        return Folders.parent(requireNonNull(cached().get("main.tcl")));
    }

    @Test
    void namesWhatAProgramWroteEvenWhenQuiet() throws IOException {
        tcl(MODULE, "close [open diary.txt w]").clean();
        Path diary = files().resolve("diary.txt");
        assertThat(act("cache", "clean", "--dry-run").clean())
                .startsWith("Would delete " + diary + ", which app wrote.\n");
        assertThat(diary).exists();
        assertThat(act("cache", "clean", "-q").clean()).isEqualTo("Deleting " + diary + ", which app wrote.\n");
        assertThat(diary).doesNotExist();
    }

    @Test
    void aNameThatIsNotUtf8IsNoObstacle() {
        tcl(MODULE, "exec sh -c {echo >$(printf 'caf\\351')}").clean();
        assertThat(act(Map.of("LANG", "C"), "cache", "clean").clean()).contains("/files/caf", "Removed 1 entry");
    }

    @Test
    void aProgramThatWasKilledOnThisMachineHoldsNothing() throws IOException {
        assertThat(tcl(MODULE, KILLED).status()).isEqualTo(128 + 9);
        assertThat(act("cache", "clean").clean()).startsWith("Removed 1 entry");
    }

    @Test
    void aProcessOfAnotherMachineIsNeverTakenForEnded() throws IOException {
        Needs.that(call(Map.of(), "unshare", "-u", "true").status() == 0, "root, to stand in for another machine");
        call(Map.of(), "unshare", "-u", "sh", "-c", "hostname other && exec tclsh $0 \"$1\"", MODULE, KILLED);
        Path entry = Folders.parent(files());
        assertThat(act("cache", "clean").clean())
                .startsWith("Kept " + entry + ", because app may be running from it on another machine, in a container,"
                        + " or as a module of act 1.2. If it is not, delete that folder.\n");
        String mark = Folders.name(Folders.list(entry.resolve("running")).get(0));
        assertThat(tcl(MODULE, "puts [[lindex $::act::Modules 0]::HasEnded " + mark + "]")
                        .clean())
                .isEqualTo("0\n");
    }
}
