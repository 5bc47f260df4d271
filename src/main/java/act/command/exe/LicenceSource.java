package act.command.exe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Finds the terms that must travel in an executable, once it is known what that carries. */
public interface LicenceSource {
    /** Returns files for {@code //act:/licenses}, by name. Tcl's and Tk's own terms are there already. */
    Map<String, byte[]> filesFor(Map<String, Path> borrowed) throws IOException;
}
