package act.command.release;

import act.command.exe.WrittenExecutables;
import java.io.IOException;
import java.io.OutputStream;

/** A file of a release that holds the executables of one platform. */
interface Download {
    String fileName();

    void write(WrittenExecutables executables, OutputStream out) throws IOException;
}
