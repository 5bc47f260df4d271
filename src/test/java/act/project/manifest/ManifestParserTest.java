package act.project.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import act.base.binary.Platform;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Renderer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ManifestParserTest {
    private static final String CLEAN = ".out app-1.0.tm\n.vsn hello = 1.0\nhello my café/a.tcl\n.source b.tcl\n";

    private final Diagnostics diagnostics = new Diagnostics();

    private Manifest parse(byte[] bytes) {
        return ManifestParser.parse(
                TextFile.lines(bytes, "m.txt"),
                "m.txt",
                Platform.parse("linux-x86_64"),
                Set.of("a.tcl", "b.tcl", "x # y.txt", "my dir/")::contains,
                diagnostics);
    }

    private Manifest parse(String lines) {
        return parse((".out a-1.tm\n" + lines).getBytes(UTF_8));
    }

    private String messages() {
        return diagnostics.drain().stream().map(new Renderer(false)::render).collect(Collectors.joining());
    }

    static Stream<byte[]> savedForms() {
        return Stream.of(
                CLEAN.getBytes(UTF_8),
                ("\ufeff" + CLEAN.replace("\n", "\r\n") + "\u001a").getBytes(UTF_8),
                CLEAN.replace('\n', '\r').getBytes(UTF_8),
                CLEAN.getBytes(StandardCharsets.UTF_16),
                ("\ufeff" + CLEAN).getBytes(StandardCharsets.UTF_16LE),
                CLEAN.getBytes(StandardCharsets.UTF_16LE),
                CLEAN.getBytes(StandardCharsets.UTF_16BE),
                CLEAN.getBytes(Charset.forName("windows-1252")),
                CLEAN.replace("t a", "t\t\ta")
                        .replace(" = ", "\u00a0=")
                        .replace("\n", " \u200b\n \t")
                        .getBytes(UTF_8),
                ("#tight\n # \"odd {\n\n" + CLEAN.replace(".out", ".OUT").replace("hello my", "Hello my"))
                        .getBytes(UTF_8),
                CLEAN.replace("my café/a.tcl", "\"my café\\a.tcl\"").getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void readsTheFormsThatPeopleSave(byte[] saved) {
        Manifest manifest = parse(saved);
        assertThat(messages()).isEmpty();
        Manifest.PackageFiles hello = manifest.packages().get(0);
        assertThat(List.of(
                        manifest.out().orElseThrow().asPath(),
                        hello.name(),
                        hello.version().orElseThrow().text(),
                        hello.files().get(0).asPath(),
                        manifest.sources().get(0).asPath()))
                .containsExactly("app-1.0.tm", "hello", "1.0", "my café/a.tcl", "b.tcl");
    }

    @Test
    void keepsTheCaseOfAPackageThatHasItsOwnVersion() {
        assertThat(parse(".vsn MyPkg=1\n.vsn mypkg=2\nMyPkg a\nmypkg b").packages())
                .extracting(Manifest.PackageFiles::name)
                .containsExactly("MyPkg", "mypkg");
    }

    @Test
    void reportsEveryMistakeWithItsPlaceAndCure() {
        parse(".sorce a.tcl\n.vsn a = 1.0-rc1\nsource main.tcl\n.out b-1.tm\n.install ../up\n.asset");
        assertThat(messages()).isEqualTo("""
                m.txt:2:1: error: unknown key ".sorce"
                .sorce a.tcl
                ^~~~~~
                note: did you mean ".source"?
                m.txt:3:10: error: "1.0-rc1" is not a Tcl version
                .vsn a = 1.0-rc1
                         ^~~~~~~
                note: a version is numbers with dots between, such as 1.0, 2.3.1 or 1.0b2
                m.txt:4:1: error: package "source" has no version
                source main.tcl
                ^~~~~~
                note: did you mean ".source"?
                m.txt:5:6: error: .out is already given on line 1
                .out b-1.tm
                     ^~~~~~
                note: keep one of the two
                m.txt:6:10: error: .install must stay below Tcl's module directory
                .install ../up
                         ^~~~~
                note: to install somewhere else, use "act install --dir DIR"
                m.txt:7:1: error: .asset needs a value
                .asset
                ^~~~~~
                note: for example: .asset assets/data.txt
                """);
    }

    @Test
    void aMissingOutIsAnError() {
        parse(".source a.tcl".getBytes(UTF_8));
        assertThat(messages())
                .isEqualTo(
                        "m.txt: error: no .out line names the module to write\nnote: for example: .out build/app-1.0.tm\n");
    }

    @Test
    void splitsToolArgumentsWithoutAShell() {
        Manifest manifest =
                parse(".cmake -G Unix Makefiles -DA=$(x) y \"-DB=-g -O2\"\n.tea my ext/foo --with-x='a b' CC=gcc");
        assertThat(manifest.cmakeArguments()).containsExactly("-G", "Unix Makefiles", "-DA=$(x) y", "-DB=-g -O2");
        assertThat(manifest.teas().get(0).directory().text()).isEqualTo("my ext/foo");
        assertThat(manifest.teas().get(0).arguments()).containsExactly("--with-x=a b", "CC=gcc");
    }

    @Test
    void readsLoadsRequirementsAndExternals() {
        Manifest manifest = parse(
                ".load ext=build/ ,my dir\n.require -exact json 1.3\n.require csv = 0.8-\n.external Tk 8.6, tdbc::*");
        assertThat(manifest.loads().get(0).directories())
                .extracting(Value::text)
                .containsExactly("build/", "my dir");
        assertThat(manifest.requires())
                .extracting(Manifest.Require::arguments)
                .containsExactly(List.of("-exact", "json", "1.3"), List.of("csv", "0.8-"));
        assertThat(Stream.of("Tk", "tdbc::odbc", "tdbc", "8.6").filter(manifest::isExternal))
                .containsExactly("Tk", "tdbc::odbc");
    }

    @Test
    void requiringTkExpectsItOnTheTarget() {
        assertThat(parse(".require Tk 8.6\n.require Ttk").externals()).containsExactly("Tk");
    }

    @Test
    void keepsWhatOnlyTheTestsNeedApart() {
        Manifest manifest = parse(".test-require json 1.3\n.TEST-DIR my tests");
        assertThat(manifest.testRequires())
                .extracting(Manifest.Require::arguments)
                .containsExactly(List.of("json", "1.3"));
        assertThat(manifest.requires()).isEmpty();
        assertThat(manifest.testDir().orElseThrow().asPath()).isEqualTo("my tests");
    }

    @Test
    void refusesAFileThatIsTooLargeOrNotText() {
        assertThatThrownBy(() -> parse(new byte[TextFile.LARGEST + 1]))
                .hasMessage("is larger than the limit of 16 MiB");
        assertThatThrownBy(() -> parse(".asset " + "x".repeat(10_000)))
                .hasMessage("the line is longer than the limit of 10000 characters");
        assertThatThrownBy(() -> parse("PK\3\4\0\0x".getBytes(UTF_8))).hasMessage("is not a text file");
    }

    @Test
    void readsPackageListsAsPeopleWriteThem() {
        String list = "# crypto\r\nLibSodium  # why\r\ncurl [ssl, http2]:x64-linux, zlib\r\n--recurse\r\nbad;name\r\n";
        assertThat(PackageList.parse(TextFile.lines(list.getBytes(StandardCharsets.UTF_16), "p.txt"), diagnostics))
                .containsExactly("libsodium", "curl[ssl,http2]:x64-linux", "zlib", "--recurse");
        assertThat(messages()).startsWith("p.txt:5:1: error: \"bad;name\" is not a vcpkg package\n");
    }

    @Provide
    Arbitrary<String> manifests() {
        Arbitrary<String> piece = Arbitraries.oneOf(
                Arbitraries.of(
                        ".out ",
                        ".vsn ",
                        ".load ",
                        ".tea ",
                        ".cmake ",
                        ".require ",
                        ".install ",
                        ".external ",
                        "-exact",
                        "=",
                        ",",
                        "\n",
                        " ",
                        "\"",
                        "1.0"),
                Arbitraries.strings().ofMaxLength(3));
        return piece.list().ofMaxSize(30).map(pieces -> String.join("", pieces));
    }

    @Property(seed = "1", tries = 2000)
    void anyInputGivesAnOutputOrADiagnostic(@ForAll("manifests") String text, @ForAll byte[] noise) {
        for (byte[] input : List.of(text.getBytes(UTF_8), noise)) {
            Diagnostics found = new Diagnostics();
            found.attempt(Location.of("m"), () -> {
                Manifest manifest =
                        ManifestParser.parse(TextFile.lines(input, "m"), "m", Platform.current(), path -> false, found);
                assertThat(manifest.out().isPresent() || found.failed()).isTrue();
            });
            found.drain()
                    .forEach(
                            each -> assertThat(new Renderer(false).render(each)).startsWith("m:"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                ".source = a.tcl|a.tcl",
                ".source a.tcl\t# main|a.tcl",
                ".source a.tcl ;# main|a.tcl",
                ".source a.tcl // main|a.tcl",
                ".source a.tcl b.tcl|a.tcl+b.tcl",
                ".source a.tcl, lib/*.{tcl,tk}|a.tcl+lib/*.{tcl,tk}",
                ".source \"c d.tcl\" a.tcl|c d.tcl+a.tcl",
                ".source \u2018c # d\u2019|c # d",
                ".source x # y.txt|x # y.txt",
                ".source my dir/*.tcl|my dir/*.tcl",
                ".source c a.tcl|c a.tcl"
            })
    void aLineIsReadAsMeant(String line, String paths) {
        Manifest manifest = parse((".out = a-1.tm # it\n.external \"Tk\" #gui\n" + line).getBytes(UTF_8));
        assertThat(manifest.sources().stream().map(Value::asPath).collect(Collectors.joining("+")))
                .isEqualTo(paths);
        assertThat(manifest.out().orElseThrow().text()).isEqualTo("a-1.tm");
        assertThat(manifest.externals()).containsExactly("Tk");
        assertThat(diagnostics.drain()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ".out $HOME/a-1.tm|a manifest has no variables|write the path out; ~/ is the home directory",
                ".out a-1.tm b-1.tm|.out takes one path|for example: .out build/app-1.0.tm",
                "// note|a comment starts with #|",
                "package require json|a manifest is not Tcl|write \".require json\"",
                "main.tcl|\"main.tcl\" needs a key before it or a file after it|a line is \"PACKAGE FILE\", or a key such as \".source main.tcl\"; a comment starts with #",
                ".run make && make|no shell reads this line|give each command a .run line of its own, or write .run sh -c \"...\"",
                ".run make \"all|a quote is not closed|",
                ".shell bash|\"bash\" is not a Tcl shell|write tclsh, wish or expect, with a version if it matters: .shell tclsh8.6",
                ".vsn a 1|.vsn needs a package name, \"=\" and a version|for example: .vsn mylib = 1.2",
                ".load a.so|.load needs a library's bare name, then \"=\" and its directories|for example: .load ext = build, build/Release",
                ".cmake Release|\"Release\" is not an option of CMake|for example: .cmake -DWITH_X=ON",
                ".require -exact json|.require needs a package name, and with -exact one version|for example: .require json 1.3",
                ".test-require json csv|\"csv\" is not a version requirement|write one package on each .test-require line, then optionally 1.3, 1.3- or 1.3-2"
            })
    void whatCannotBeReadIsRefusedWithItsCure(String line, String message, String cure) {
        parse((line + (line.startsWith(".out") ? "" : "\n.out a-1.tm")).getBytes(UTF_8));
        assertThat(diagnostics.drain()).singleElement().satisfies(only -> {
            assertThat(only.message()).isEqualTo(message);
            assertThat(only.notes()).isEqualTo(Stream.ofNullable(cure).toList());
        });
    }

    @Test
    void countsAnOnLineOnlyForItsPlatforms() {
        Manifest manifest = parse("""
                .on macos, Linux .require tls 1.7
                .on linux-aarch64 .require arm
                .ON windows .external twapi # a comment
                .on linux-x86_64 .run make -j2
                """);
        assertThat(messages()).isEmpty();
        assertThat(manifest.requires()).extracting(Manifest.Require::arguments).containsExactly(List.of("tls", "1.7"));
        assertThat(manifest.runs()).extracting(Manifest.Run::command).containsExactly(List.of("make", "-j2"));
        assertThat(manifest.externals()).isEmpty();
        Manifest elsewhere = manifest.elsewhere().orElseThrow();
        assertThat(elsewhere.externals()).containsExactly("twapi");
        assertThat(elsewhere.requires()).extracting(Manifest.Require::arguments).containsExactly(List.of("arm"));
    }

    @Test
    void readsWhatAReleaseSays() {
        Manifest manifest = parse("""
                .title "Notes #2 // C#" # shown in menus
                .platforms linux-x86_64, windows win32-x86_64
                .source a.tcl
                .command ctl=my dir/tool.tcl
                """);
        assertThat(messages()).isEmpty();
        assertThat(manifest.about().title().orElseThrow().text()).isEqualTo("Notes #2 // C#");
        assertThat(manifest.platforms()).hasToString("[linux-x86_64, win32-x86_64]");
        assertThat(manifest.commands())
                .extracting(each -> each.name().text() + "|" + each.script().text())
                .containsExactly("ctl|my dir/tool.tcl");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .on linux                            | 2:1: error: .on needs a system, and then a line
            .on .require a                       | 2:1: error: .on needs a system, and then a line
            .on linux .dir lib                   | 2:11: error: a .dir line counts on every system
            .on lunix .require a                 | 2:5: error: unknown platform "lunix"
            .on windows .require a b             | 2:24: error: "b" is not a version requirement
            .platforms amiga                     | 2:12: error: unknown platform "amiga"
            .command tool.tcl                    | 2:10: error: .command needs a name, "=" and a script
            .command ../x = a.tcl                | 2:10: error: "../x" cannot be a program's name on every system
            .command x = a.tcl                   | 2:10: error: a command takes the place of the last .source script, and there is none
            .source a~.command x=a~.command X=b  | 4:10: error: there is already a command "X"
            .dir img \\~  sounds                 | 2:10: error: a manifest's line cannot be continued
            .source a.tcl,\\~b.tcl \\~c.tcl      | 2:15: error: a manifest's line cannot be continued
            """)
    void refusesAtThePlace(String lines, String message) {
        parse(lines.replace('~', '\n'));
        assertThat(messages()).startsWith("m.txt:" + message + "\n").doesNotContain("needs a key");
    }

    @Test
    void takesABackslashAfterANameOrInACommentAsItIs() {
        Manifest manifest = parse(".dir lib\\\n.source a.tcl # from C: \\\n");
        assertThat(messages()).isEmpty();
        assertThat(manifest.dirs()).extracting(Value::asPath).containsExactly("lib/");
    }
}
