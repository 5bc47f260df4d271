package act.program;

import act.base.diagnostic.Diagnostics;
import act.format.module.Bundle.Asset;
import act.format.module.Bundle.Command;
import act.format.module.Bundle.Listed;
import act.format.module.Bundle.Script;
import act.format.module.Item;
import act.project.input.Inputs;
import act.project.manifest.Manifest;
import act.tcl.script.ScriptText;
import act.tcl.tclsh.Shell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The scripts and assets that a manifest lists one by one, or by globs.
 *
 * @param packages in the manifest's order
 */
public record ListedFiles(
        List<Script> sources, List<Command> commands, List<Listed> packages, List<Asset> assets, Shell shell) {
    public static ListedFiles find(Manifest manifest, Inputs inputs, ProgramFiles scripts, Diagnostics diagnostics)
            throws IOException {
        List<List<Inputs.Match>> groups = new ArrayList<>();
        List<SourceFile> all = new ArrayList<>();
        groups.add(inputs.files(manifest.sources(), "script"));
        for (Manifest.PackageFiles line : manifest.packages()) {
            groups.add(inputs.files(line.files(), "script"));
        }
        for (List<Inputs.Match> group : groups) {
            for (Inputs.Match match : group) {
                all.add(scripts.script(match.item()));
            }
        }
        ProgramFiles.search(all);
        List<Listed> packages = new ArrayList<>();
        for (Manifest.PackageFiles line : manifest.packages()) {
            String version = line.version().isPresent() ? line.version().get().text() : "";
            packages.add(
                    new Listed(line.name(), version, asScripts(groups.get(packages.size() + 1), scripts, diagnostics)));
        }
        List<Script> sources = asScripts(groups.get(0), scripts, diagnostics);
        Shell shell = manifest.shell().isPresent() || sources.isEmpty()
                ? manifest.shell().orElse(Shell.TCLSH)
                : shellOf(scripts.script(sources.get(sources.size() - 1).file()));
        return new ListedFiles(
                sources, commands(manifest, inputs, scripts, diagnostics), packages, assets(manifest, inputs), shell);
    }

    private static List<Command> commands(
            Manifest manifest, Inputs inputs, ProgramFiles scripts, Diagnostics diagnostics) throws IOException {
        List<Command> commands = new ArrayList<>();
        for (Manifest.Command line : manifest.commands()) {
            List<Inputs.Match> files = inputs.files(List.of(line.script()), "script");
            if (files.size() > 1) {
                diagnostics.error(
                        line.script().at(), "a command has one script, but this matches " + files.size() + " files");
            } else if (files.size() == 1) {
                SourceFile file = scripts.script(files.get(0).item());
                Shell shell = shellOf(file);
                commands.add(new Command(
                        line.name().text(),
                        asScript(files.get(0), file, diagnostics),
                        shell,
                        file.packages().requires(shell.builtIn())));
            }
        }
        return commands;
    }

    /** The files of the packages, then the commands, then the sources. */
    public List<Item> scripts() {
        List<Item> items = new ArrayList<>();
        for (Listed listed : packages) {
            for (Script script : listed.scripts()) {
                items.add(script.file());
            }
        }
        for (Command command : commands) {
            items.add(command.script().file());
        }
        for (Script script : sources) {
            items.add(script.file());
        }
        return items;
    }

    private static List<Script> asScripts(List<Inputs.Match> files, ProgramFiles scripts, Diagnostics diagnostics) {
        List<Script> result = new ArrayList<>();
        for (Inputs.Match file : files) {
            result.add(asScript(file, scripts.script(file.item()), diagnostics));
        }
        return result;
    }

    private static Script asScript(Inputs.Match match, SourceFile script, Diagnostics diagnostics) {
        SourceFile.Search found = script.search();
        String name = "\"" + match.name() + "\"";
        if (match.item().size() > SourceFile.LARGEST) {
            diagnostics.error(
                    match.line().at(),
                    name + " is larger than the limit of 256 MiB for a script",
                    "ship data with .asset");
        } else if (found.utf16()) {
            diagnostics.error(
                    match.line().at(), name + " is saved as UTF-16, which Tcl cannot source", "save it as UTF-8");
        } else if (found.encoding() == ScriptText.Encoding.LATIN1) {
            diagnostics.warning(
                    match.line().at(), name + " is not UTF-8, so it will be read as Latin-1", "save it as UTF-8");
        }
        return new Script(match.item(), found.encoding(), found.raw());
    }

    private static Shell shellOf(SourceFile script) {
        return script.hasShebang() ? Shell.ofScript(script.text()).orElse(Shell.TCLSH) : Shell.TCLSH;
    }

    /** A name typed with backslashes is a key both as typed and with slashes, so code written either way finds it. */
    private static List<Asset> assets(Manifest manifest, Inputs inputs) {
        Map<String, Asset> assets = new LinkedHashMap<>();
        for (Inputs.Match match : inputs.files(manifest.assets(), "asset")) {
            String typed = match.line().text();
            assets.put(match.name(), new Asset(match.name(), match.item()));
            if (typed.replace('\\', '/').equals(match.name())) {
                assets.put(typed, new Asset(typed, match.item()));
            }
        }
        return new ArrayList<>(assets.values());
    }
}
