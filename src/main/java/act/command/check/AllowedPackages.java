package act.command.check;

import act.format.module.Bundle;
import act.project.manifest.Glob;
import act.project.manifest.Manifest;
import act.tcl.tclsh.CorePackages;
import java.util.ArrayList;
import java.util.List;

/** The packages that a run may take from this machine, as names or patterns with a {@code *}. */
record AllowedPackages(List<String> patterns) {
    /** Those that the target machine can be counted on to have, and in a test those of {@code .test-require} lines. */
    static AllowedPackages of(Manifest manifest, Bundle bundle, WatchedRun.Purpose purpose) {
        List<String> patterns = new ArrayList<>(CorePackages.ofTcl());
        patterns.addAll(manifest.externals());
        patterns.addAll(bundle.externals());
        patterns.add(bundle.program().shell().builtIn());
        if (purpose == WatchedRun.Purpose.TEST) {
            manifest.testRequires().forEach(line -> patterns.add(line.name().text()));
        }
        if (patterns.contains("Tk")) {
            patterns.addAll(List.of("tk", "Ttk", "ttk", "tile"));
        }
        return new AllowedPackages(patterns);
    }

    boolean includes(String name) {
        return patterns.contains(name)
                || patterns.stream().anyMatch(each -> each.contains("*") && new Glob(each).matches(name));
    }
}
