package act.cli;

import act.base.binary.Platform;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.Console;
import act.base.host.Host;
import act.base.host.Scratch;
import act.cli.Syntax.Argument;
import act.project.input.ArchivedSystem;
import act.project.workspace.Overrides;
import act.tcl.installation.KeptRuntimes;
import act.tcl.installation.TclInstallation;
import act.tcl.installation.TclLayout;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.OptionSpec;

/** The options that any command takes, as act 0.1's did. */
final class GlobalOptions {
    final Syntax syntax = new Syntax();

    final Argument directory = syntax.option("DIR", "Change to DIR first.", "-C");
    final Argument verbose = syntax.flag("Show each command and each bundled package.", "-v", "--verbose");
    final Argument quiet = syntax.flag("Print only results, warnings and errors.", "-q", "--quiet");
    final Argument dryRun = syntax.flag("Print the commands, and change nothing.", "--dry-run");
    final Argument tclsh = syntax.option("PATH", "Use this tclsh, and not the one on PATH.", "--tclsh");
    final Argument buildDirectory = syntax.option("DIR", "Build native code in DIR (default: build).", "--build-dir");
    final Argument buildType = syntax.option("TYPE", "Build native code as TYPE (default: Release).", "--build-type");
    final Argument appVersion = syntax.option("V", "Replace the version in .out with V.", "--app-version");
    final Argument platform = syntax.option("NAME", "Build for windows, linux-aarch64 or the like.", "--platform");
    final Argument runtime = syntax.option("PATH", "Build for the Tcl in this folder or archive.", "--runtime");
    final Argument vcpkg = syntax.option("DIR", "Use the vcpkg in DIR (default: one nearby).", "--vcpkg");
    final Argument triplet = syntax.option("T", "Use this vcpkg triplet, such as x64-linux.", "--triplet");
    final Argument vcpkgRepository = syntax.option("URL", "Clone vcpkg from this repository.", "--vcpkg-repo");
    final Argument packages = syntax.option("FILE", "Read FILE (default: packages.txt).", "--packages");
    final Argument help = syntax.add(OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .description("Show this help.")
            .build());
    final Argument version = syntax.add(OptionSpec.builder("--version")
            .versionHelp(true)
            .description("Show act's version.")
            .build());

    Console.Verbosity verbosity() {
        return quiet.isSet()
                ? Console.Verbosity.QUIET
                : verbose.isSet() ? Console.Verbosity.VERBOSE : Console.Verbosity.NORMAL;
    }

    /** An archive that {@code --runtime} names is unpacked into {@code scratch}. */
    Overrides overrides(Host host, Scratch scratch) throws IOException {
        Optional<Platform> chosen = platform.given().map(GlobalOptions::parsePlatform);
        Optional<TclInstallation> tcl = runtime.given().isPresent()
                ? Optional.of(TclLayout.find(
                        runtimeDirectory("--runtime", runtime.text(), host, scratch), runtime.text(), chosen))
                : chosen.isPresent() ? KeptRuntimes.of(host).toBuildFor(chosen.get()) : Optional.empty();
        return new Overrides(
                tclsh.given()
                        .map(typed -> typed.contains("/") || typed.contains("\\")
                                ? host.resolve(typed).toString()
                                : typed),
                buildDirectory.given().map(host::resolve),
                buildType.given(),
                chosen.or(() -> tcl.map(TclInstallation::platform)),
                tcl,
                vcpkg.given().map(host::resolve),
                triplet.given(),
                appVersion.given().map(GlobalOptions::readableVersion),
                Optional.empty());
    }

    /** A git tag such as v1.2 serves as it is. */
    private static String readableVersion(String typed) {
        String version = typed.replaceFirst("^[vV](?=\\d)", "");
        if (Versions.isValid(version)) {
            return version;
        }
        Matcher parts = Pattern.compile(
                        "(?i)(\\d+(?:\\.\\d+)*)(?:[-._~]?(?:(a|alpha|dev)|(b|beta|pre|rc))[-._]?(\\d*)(?![a-z]))?")
                .matcher(version);
        String readable = parts.find() ? parts.group(1) : "1.0";
        if (parts.find(0) && parts.group(4) != null) {
            readable += (parts.group(2) != null ? "a" : "b") + (parts.group(4).isEmpty() ? "1" : parts.group(4));
        }
        throw new UsageError(
                "Tcl cannot read the version \"" + typed + "\"",
                "try --app-version " + readable
                        + "; a version is numbers with dots between them, and one a or b may stand for a dot");
    }

    static Platform parsePlatform(String typed) {
        try {
            return Platform.parse(typed);
        } catch (Failure unknown) {
            throw new UsageError(
                    unknown.diagnostic().message(), unknown.diagnostic().notes().get(0));
        }
    }

    /** The folder that an option names. An archive is unpacked into {@code scratch}. */
    static Path runtimeDirectory(String option, String typed, Host host, Scratch scratch) throws IOException {
        Path path = host.resolve(typed);
        if (Files.isDirectory(path)) {
            return path;
        }
        String cure = option + " takes the folder of a Tcl installation or of a Linux root, or a zip or tar of one";
        if (!Files.isRegularFile(path)) {
            throw new Failure("cannot find \"" + typed + "\"", cure);
        }
        try {
            return ArchivedSystem.unpack(path, scratch);
        } catch (Failure failure) {
            throw failure.placedAt(Location.of(typed)).withNote(cure);
        }
    }
}
