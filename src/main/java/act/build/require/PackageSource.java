package act.build.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The packages that are installed for one Tcl. */
interface PackageSource {
    /** Looks for each request, which is the arguments of {@code package require}. */
    SearchResult find(List<List<String>> requests) throws IOException;

    /** The names that its indexes register. They are known after the first search. */
    Set<String> names();

    /** True for a directory of its {@code auto_path}. */
    boolean isSearched(Path directory);
}
