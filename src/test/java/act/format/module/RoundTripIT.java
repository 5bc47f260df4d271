package act.format.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.format.module.Bundle.Asset;
import act.format.module.Bundle.Listed;
import act.format.module.Bundle.Script;
import act.tcl.script.ScriptText;
import act.tcl.tclsh.Shell;
import act.tcl.tclsh.TclList;
import act.testing.Modules;
import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Any name and any bytes survive the trip through a real tclsh. */
class RoundTripIT extends Sandbox {
    private static final String REPORT = """
            fconfigure stdout -translation binary
            dict for {name path} $::act::assets {
                set in [open $path rb]
                foreach text [list $name [file tail $path] [package require $name] $::loaded] {
                    puts [binary encode hex [encoding convertto utf-8 $text]]
                }
                puts [binary encode hex [read $in]]
                puts [binary encode hex [::act::asset $name]]
            }
            """;

    @BeforeProperty
    void makeSandbox() throws IOException {
        makeFolders(Files.createTempDirectory("round-trip"));
    }

    @AfterProperty
    void removeSandbox() throws IOException {
        Folders.delete(base);
    }

    @Provide
    Arbitrary<String> names() {
        Arbitrary<String> piece = Arbitraries.oneOf(
                Arbitraries.of(
                        "{",
                        "}",
                        "[exit 9]",
                        "$x",
                        "\"",
                        ";",
                        "#",
                        " ",
                        "\n",
                        "\t",
                        "~",
                        "\\",
                        "\u001a",
                        "é",
                        "日本",
                        "\uD83D\uDE00",
                        "%n"),
                Arbitraries.strings()
                        .withCharRange('\u0001', '\u07ff')
                        .excludeChars('/')
                        .ofLength(1));
        return piece.list()
                .ofMinSize(1)
                .ofMaxSize(8)
                .map(pieces -> String.join("", pieces))
                .filter(Names::isSafe);
    }

    @Property(seed = "6", tries = 60)
    void nameAndBytesSurvive(@ForAll("names") String name, @ForAll byte[] bytes) throws IOException {
        Script script = new Script(
                Modules.item(name + ".tcl", ("set ::loaded " + new TclList().add(name)).getBytes(UTF_8)),
                ScriptText.Encoding.UTF8,
                false);
        Bundle program = Modules.program(REPORT, List.of(new Asset(name, Modules.item(name, bytes))));
        put(
                root.resolve(MODULE),
                Modules.write(new Bundle(
                        new Bundle.Program("m", Shell.TCLSH),
                        program.sources(),
                        List.of(new Listed(name, "1", List.of(script))),
                        program.assets(),
                        List.of(),
                        List.of())));
        String hexName = HexFormat.of().formatHex(name.getBytes(UTF_8));
        String hexBytes = HexFormat.of().formatHex(bytes);
        // A property cannot skip; the other tests report a missing Tcl 9.
        for (String major : Needs.tclsh9().isPresent() ? List.of("8", "9") : List.of("8")) {
            assertThat(tcl(major, Map.of(), MODULE).clean().lines())
                    .containsExactly(hexName, hexName, "31", hexName, hexBytes, hexBytes);
        }
    }
}
