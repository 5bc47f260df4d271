package act.command.init;

import act.base.host.Folders;
import act.base.host.Host;
import act.project.workspace.Workspace;
import act.tcl.tclsh.TclshReply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Why the libraries that {@code init} built do not load. See load-errors.tcl. */
final class LoadErrors {
    /** A package that the manifest will supply, or the lack of a screen, is no fault of the library's. */
    private static final Pattern NOT_ITS_FAULT = Pattern.compile("can't find package|\\bdisplay\\b");

    private LoadErrors() {}

    /**
     * Returns a sentence for each.
     *
     * @param prefixes as {@link Offer#of} takes them
     * @param libraryFolders where the shared libraries are that a module would carry beside them
     */
    static Set<String> of(Map<Path, String> prefixes, Collection<Path> libraryFolders, Workspace workspace)
            throws IOException {
        Set<String> errors = new TreeSet<>();
        if (prefixes.isEmpty()
                || workspace.isCrossBuild()
                || workspace.tclsh().find().isEmpty()) {
            return errors;
        }
        Host host = workspace.host();
        String variable = workspace.platform().isWindows()
                ? "PATH"
                : workspace.platform().isMacos() ? "DYLD_LIBRARY_PATH" : "LD_LIBRARY_PATH";
        String path = Stream.concat(libraryFolders.stream().map(Path::toString), host.variable(variable).stream())
                .collect(Collectors.joining(host.os().pathSeparator()));
        List<String> arguments = new ArrayList<>();
        prefixes.forEach((file, prefix) -> arguments.addAll(List.of(Folders.slashed(file), prefix)));
        TclshReply reply = workspace
                .tclsh()
                .on(workspace.runner().on(host.with(Map.of(variable, path))))
                .ask("load-errors", arguments);
        for (List<String> row : reply.rows("failed")) {
            if (!NOT_ITS_FAULT.matcher(row.get(1)).find()) {
                // Tcl and the system each repeat the path, which may be that of a copy.
                String reason = row.get(1)
                        .replaceFirst("^couldn't load \\w+ \".*?\": ", "")
                        .replace(row.get(0) + ": ", "");
                errors.add(row.get(0).replaceFirst(".*/", "") + " was built, but does not load: " + reason);
            }
        }
        List<Path> tried = reply.paths("trying");
        if (!reply.has("done") && !tried.isEmpty()) {
            errors.add("tclsh crashed or hung while it loaded " + Folders.name(tried.get(tried.size() - 1)));
        }
        return errors;
    }
}
