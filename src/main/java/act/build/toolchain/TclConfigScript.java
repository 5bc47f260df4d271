package act.build.toolchain;

import act.base.host.Folders;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * Writes a tclConfig.sh or tkConfig.sh for the Tcl of {@code --runtime}. The one that it comes with names paths on
 * another machine, and for Windows the options of Visual C++.
 *
 * @param folder gets the script, and copies of the headers and the stub library, since TEA looks beside the script
 * @param spelling writes a path so that the makefile can use it
 */
record TclConfigScript(TclInstallation tcl, Path folder, Function<Path, String> spelling) {
    Path headers() {
        return folder.resolve("include");
    }

    /** {@code kit} is tcl or tk, and {@code files} are complete. */
    void write(String kit, TclFiles files) throws IOException {
        Path from = files.headers().orElseThrow();
        // The folder may be a whole system's include directory.
        Map<String, DiskFile> found = FileSet.filesIn(
                from,
                path -> Folders.parent(path).equals(from) && !Folders.name(path).matches("(tcl|tk|X11).*"));
        for (Map.Entry<String, DiskFile> header : found.entrySet()) {
            if (!header.getKey().startsWith("X11/") || tcl.platform().isWindows()) {
                copy(header.getValue().file(), headers().resolve(header.getKey()));
            }
        }
        boolean windows = tcl.platform().isWindows();
        String stubName = kit + "stub" + (windows ? tcl.version().replace(".", "") : tcl.version());
        Path stubs = folder.resolve("lib" + stubName + ".a");
        copy(files.stubs().orElseThrow(), stubs);

        Map<String, String> values = new LinkedHashMap<>();
        values.put("VERSION", tcl.version());
        values.put("MAJOR_VERSION", tcl.major());
        values.put("MINOR_VERSION", tcl.version().substring(tcl.major().length() + 1));
        values.put("PATCH_LEVEL", ".0");
        values.put("PREFIX", "/usr/local");
        values.put("EXEC_PREFIX", "/usr/local");
        values.put("SHARED_BUILD", "1");
        values.put("THREADS", "1");
        values.put("SUPPORTS_STUBS", "1");
        values.put("DEFS", "-DTCL_THREADS=1");
        values.put("SHLIB_SUFFIX", windows ? ".dll" : ".so");
        values.put("SHLIB_CFLAGS", windows ? "" : "-fPIC");
        values.put("SHLIB_LD", "${CC} ${CFLAGS} ${LDFLAGS} -shared");
        values.put("INCLUDE_SPEC", "-I" + spelling.apply(headers()));
        values.put("SRC_DIR", spelling.apply(headers().resolve(kit + "-private")));
        values.put("STUB_LIB_FILE", Folders.name(stubs));
        values.put("STUB_LIB_FLAG", "-l" + stubName);
        for (String stage : new String[] {"", "BUILD_"}) {
            values.put(stage + "STUB_LIB_SPEC", "-L" + spelling.apply(folder) + " -l" + stubName);
            values.put(stage + "STUB_LIB_PATH", spelling.apply(stubs));
        }
        if (kit.equals("tk") && !windows) {
            values.put("XLIBSW", "-lX11");
            values.put("LIBS", "-lX11");
        }
        StringBuilder script = new StringBuilder();
        values.forEach((name, value) ->
                script.append(kit.toUpperCase(Locale.ROOT) + "_" + name + "='" + value.replace("'", "'\\''") + "'\n"));
        Files.writeString(folder.resolve(kit + "Config.sh"), script);
    }

    private static void copy(Path from, Path to) throws IOException {
        Folders.create(Folders.parent(to));
        Files.write(to, Files.readAllBytes(from));
    }
}
