package act.command.release;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.command.exe.TargetNeeds;
import act.command.exe.WrittenExecutables;
import act.tcl.installation.PackageRecords;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The packages that give executables what they need of the system. */
record DebianDependencies(Set<String> depends, Set<String> recommends) {
    static DebianDependencies of(WrittenExecutables executables, TclInstallation tcl, Diagnostics diagnostics)
            throws IOException {
        TargetNeeds needs = executables.needs();
        Set<String> depends = new TreeSet<>(packagesOf(needs.libraries(), tcl, diagnostics));
        Set<String> recommends = new TreeSet<>();
        depends.add(needs.libc().isGlibc() ? "libc6 (>= " + needs.libc().floor() + ")" : "musl");
        boolean needsTk = executables.files().stream().anyMatch(WrittenExecutables.File::hasWindows);
        (needsTk ? depends : recommends).addAll(packagesOf(needs.librariesOfTk(), tcl, diagnostics));
        // A carried OpenSSL trusts the system's certificates.
        if (executables.borrowed().keySet().stream().anyMatch(name -> name.startsWith("libssl.so"))) {
            recommends.add("ca-certificates");
        }
        recommends.removeAll(depends);
        return new DebianDependencies(depends, recommends);
    }

    private static List<String> packagesOf(Set<String> libraries, TclInstallation tcl, Diagnostics diagnostics)
            throws IOException {
        List<String> packages = new ArrayList<>();
        for (String library : libraries) {
            packageOf(library, tcl)
                    .ifPresentOrElse(
                            packages::add,
                            () -> diagnostics.warning(
                                    Diagnostic.NOWHERE,
                                    "the Debian package cannot depend on " + library
                                            + ", because that name does not show its package",
                                    "tell your users to install it"));
        }
        return packages;
    }

    /** dpkg knows, if Tcl's system is a Debian that has the library. Otherwise the Policy's rule holds for nearly all. */
    private static Optional<String> packageOf(String library, TclInstallation tcl) throws IOException {
        Optional<Path> file = tcl.findLibrary(library);
        Optional<String> owner =
                file.isPresent() ? PackageRecords.debianPackageOf(file.get(), tcl.root()) : Optional.empty();
        // Debian 13 added "t64" to many names. Those packages still provide the old name, which earlier systems know
        // too.
        return owner.map(name -> name.replaceFirst("t64$", "")).or(() -> DebianNames.ofLibrary(library));
    }
}
