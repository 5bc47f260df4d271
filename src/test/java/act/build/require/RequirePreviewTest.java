package act.build.require;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Console;
import act.base.host.Host;
import act.base.host.Os;
import act.base.host.Runner;
import act.project.workspace.Overrides;
import act.project.workspace.Workspace;
import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Follows requirements in this process, with a real tclsh. */
class RequirePreviewTest extends Sandbox {
    private List<RequirePreview> preview(String... requests) throws IOException {
        Needs.program("tclsh");
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
        Host host =
                new Host(Os.UNIX, root, System.getenv(), Map.of("HOME", home.toString(), "TCLLIBPATH", root + "/site"));
        Runner runner =
                new Runner(host, new Console(nowhere, nowhere, Console.Verbosity.QUIET, Console.Screen.NONE), false);
        return RequirePreview.of(
                Stream.of(requests).map(request -> List.of(request.split(" "))).toList(),
                Workspace.open(root, runner, Overrides.NONE),
                name -> false);
    }

    @Test
    void tellsAMissingPackageFromOneWhoseRequirementIsMissing() throws IOException {
        library("site/good", "good", "");
        library("site/needy", "needy", "");
        write("site/needy/needy.tcl", "package require [string trim absent]");
        String tclsh = Needs.program("tclsh");
        assertThat(preview("good", "needy", "which", "good 2"))
                .containsExactly(
                        new RequirePreview("good", List.of("good"), Optional.empty(), true, false),
                        new RequirePreview(
                                "needy",
                                List.of("needy"),
                                Optional.of(tclsh + " cannot find package \"absent\", which needy requires"),
                                true,
                                false),
                        new RequirePreview(
                                "which",
                                List.of("which"),
                                Optional.of(tclsh + " cannot find package \"which\""),
                                false,
                                false),
                        new RequirePreview(
                                "good",
                                List.of("good", "2"),
                                Optional.of(tclsh + " cannot find a fitting version of \"good\""),
                                false,
                                false));
    }

    @Test
    void theWordsOfAnErrorDecideNothing() throws IOException {
        library("site/picky", "picky", "");
        write(
                "site/picky/picky.tcl",
                "package provide picky 1.0; if {![string match {" + root
                        + "/*} [info script]]} {error {cannot open shared object, cannot find, requires Tk}}");
        assertThat(preview("picky"))
                .containsExactly(new RequirePreview(
                        "picky",
                        List.of("picky"),
                        Optional.of("cannot bundle \"picky\": a copy of its folder does not load: "
                                + "cannot open shared object, cannot find, requires Tk"),
                        true,
                        false));
    }

    @Test
    void saysWhichPackageNeedsTk() throws IOException {
        library("site/plain", "plain", "");
        library("site/gui", "gui", "");
        write("site/gui/gui.tcl", "package require Tk; package provide gui 1.0");
        assertThat(preview("plain", "gui", "Tk")).map(RequirePreview::needsTk).containsExactly(false, true, false);
    }
}
