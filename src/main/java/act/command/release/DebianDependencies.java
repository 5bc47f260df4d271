package act.command.release;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.command.exe.TargetNeeds;
import act.command.exe.WrittenExecutables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The packages that give executables what they need of the system. */
record DebianDependencies(Set<String> depends, Set<String> recommends) {
    static DebianDependencies of(WrittenExecutables executables, Diagnostics diagnostics) {
        TargetNeeds needs = executables.needs();
        Set<String> depends = new TreeSet<>(packagesOf(needs.libraries(), diagnostics));
        Set<String> recommends = new TreeSet<>();
        depends.add(needs.libc().isGlibc() ? "libc6 (>= " + needs.libc().floor() + ")" : "musl");
        boolean needsTk = executables.files().stream().anyMatch(WrittenExecutables.File::hasWindows);
        (needsTk ? depends : recommends).addAll(packagesOf(needs.librariesOfTk(), diagnostics));
        // A carried OpenSSL trusts the system's certificates.
        if (executables.borrowed().keySet().stream().anyMatch(name -> name.startsWith("libssl.so"))) {
            recommends.add("ca-certificates");
        }
        recommends.removeAll(depends);
        return new DebianDependencies(depends, recommends);
    }

    private static List<String> packagesOf(Set<String> libraries, Diagnostics diagnostics) {
        List<String> packages = new ArrayList<>();
        for (String library : libraries) {
            DebianNames.ofLibrary(library)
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
}
