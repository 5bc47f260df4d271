package act.project.manifest;

import act.base.binary.Platform;
import act.base.diagnostic.Location;
import act.tcl.tclsh.Shell;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a manifest says for one platform, in the order that it says it. No file that it names has been looked at yet.
 *
 * @param elsewhere what the {@code .on} lines for other platforms say
 */
public record Manifest(
        Optional<Value> out,
        Optional<Value> install,
        List<PackageFiles> packages,
        List<Value> sources,
        List<Value> assets,
        List<Load> loads,
        List<Value> dirs,
        List<Value> libs,
        List<Require> requires,
        List<String> externals,
        List<Value> excludes,
        List<String> cmakeArguments,
        List<Tea> teas,
        List<Value> shlibs,
        Optional<Shell> shell,
        List<Value> data,
        Optional<Value> workdir,
        List<Value> tests,
        List<Require> testRequires,
        Optional<Value> testDir,
        List<Run> runs,
        Optional<Value> icon,
        About about,
        List<Platform> platforms,
        List<Command> commands,
        Optional<Manifest> elsewhere) {

    /** What a release says of the program; {@code license} is a file's path. */
    public record About(
            Optional<Value> title, Optional<Value> publisher, Optional<Value> copyright, Optional<Value> license) {}

    /** A {@code .command} line. */
    public record Command(Value name, Value script) {}

    /** A package and its files; the version is empty only when that has been reported as an error. */
    public record PackageFiles(String name, Optional<Value> version, List<Value> files) {}

    /** A {@code .load} line. */
    public record Load(Value name, List<Value> directories) {}

    /** A {@code .require} or {@code .test-require} line; {@code arguments} are those of {@code package require}. */
    public record Require(Value name, List<String> arguments) {}

    /** A {@code .run} line. */
    public record Run(Location at, List<String> command) {}

    /** A {@code .tea} line. */
    public record Tea(Value directory, List<String> arguments) {}

    /** The paths that should exist before anything is built. */
    public List<Value> inputs() {
        List<Value> inputs = new ArrayList<>(sources);
        for (PackageFiles listed : packages) {
            inputs.addAll(listed.files());
        }
        for (Command command : commands) {
            inputs.add(command.script());
        }
        inputs.addAll(assets);
        inputs.addAll(dirs);
        inputs.addAll(libs);
        for (Tea tea : teas) {
            inputs.add(tea.directory());
        }
        for (Load load : loads) {
            inputs.addAll(load.directories());
        }
        return inputs;
    }

    /** False for a manifest of listed scripts and assets only. */
    public boolean mayBringNativeCode() {
        return !(loads.isEmpty() && teas.isEmpty() && requires.isEmpty() && dirs.isEmpty() && libs.isEmpty());
    }

    /** True if {@code .external} names this package, outright or with a {@code *}. */
    public boolean isExternal(String name) {
        for (String external : externals) {
            if (external.equals(name) || (external.contains("*") && new Glob(external).matches(name))) {
                return true;
            }
        }
        return false;
    }
}
