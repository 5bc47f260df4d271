package act.command.init;

import act.base.host.Folders;
import act.project.workspace.Workspace;
import act.tcl.script.IndexFacts;
import act.tcl.script.ScriptText;
import act.tcl.tclsh.Tclsh;
import act.tcl.tclsh.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A package that an index registers, or that a library provides when it is loaded, as a tclsh saw it. See offers.tcl. */
record Offer(Path file, Versions.Named named) {
    /** {@code prefixes} has each file, with "" for an index. In a dry run, or without a tclsh, an index's literal names must do. */
    static List<Offer> of(Map<Path, String> prefixes, Workspace workspace) throws IOException {
        List<Offer> offers = new ArrayList<>();
        Tclsh tclsh = workspace.tclsh();
        if (!prefixes.isEmpty() && !workspace.runner().dryRun() && tclsh.find().isPresent()) {
            List<String> arguments = new ArrayList<>();
            prefixes.forEach((file, prefix) -> arguments.addAll(List.of(Folders.slashed(file), prefix)));
            for (List<String> row : tclsh.ask("offers", arguments).rows("offer")) {
                offers.add(new Offer(Path.of(row.get(0)), new Versions.Named(row.get(1), row.get(2))));
            }
        }
        for (Map.Entry<Path, String> file : prefixes.entrySet()) {
            if (file.getValue().isEmpty()
                    && offers.stream().noneMatch(offer -> offer.file().equals(file.getKey()))) {
                IndexFacts.of(ScriptText.of(Files.readAllBytes(file.getKey())).text())
                        .registrations()
                        .forEach(each ->
                                offers.add(new Offer(file.getKey(), new Versions.Named(each.name(), each.version()))));
            }
        }
        return offers;
    }
}
