package act.command.exe;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The executables of one module for one platform. All of them carry and need the same.
 *
 * @param files the main program's, and then one for each command
 * @param borrowed where each package folder and library that they carry came from, by its name; Tcl and Tk are not listed
 * @param licences the files of {@code //act:/licenses} by name, among them {@code tcl.txt} and perhaps {@code tk.txt}
 * @param report lines that tell the author what was made
 */
public record WrittenExecutables(
        List<File> files,
        Map<String, Path> borrowed,
        Map<String, byte[]> licences,
        TargetNeeds needs,
        List<String> report) {

    /** {@code hasWindows} is true if it cannot run without Tk. */
    public record File(String command, Path path, boolean hasWindows) {}
}
