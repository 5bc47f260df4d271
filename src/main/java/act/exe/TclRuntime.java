package act.exe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.binary.Platform;
import act.binary.SharedLibrary;
import act.diagnostic.Diagnostic;
import act.diagnostic.Diagnostics;
import act.diagnostic.Failure;
import act.host.Folders;
import act.host.Resources;
import act.host.Scratch;
import act.input.Archive;
import act.input.DiskFile;
import act.input.FileSet;
import act.input.Scripts;
import act.module.Names;
import act.tcl.CorePackages;
import act.tcl.IndexFacts;
import act.tcl.TclList;
import act.tcl.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers the files of a Tcl, and perhaps its Tk, under the names that the launcher knows them by. */
final class TclRuntime {
    /** The packages that Tcl itself keeps in its script library; any other there was installed later. */
    private static final Pattern OWN_FOLDER = Pattern.compile("(cookiejar|http|msgcat|opt|platform|tcltest)[\\d.]*");

    private static final Pattern UNUSED = Pattern.compile("(demos|tcl[89])/.*|.*\\.(c|h|sh)|images/.*\\.eps");
    private static final Pattern OWN_DLL = Pattern.compile("(?i)tcl9?(reg|dde)\\w*\\d\\.dll");

    final NavigableMap<String, byte[]> files = new TreeMap<>();
    final CarriedLibraries libraries;
    final Platform platform;
    private final TclInstallation tcl;
    private final Scratch scratch;
    private final Diagnostics diagnostics;
    private final List<String> loadedAtStart;
    private String description;

    TclRuntime(TclInstallation tcl, Scratch scratch, Diagnostics diagnostics) throws IOException {
        this.tcl = tcl;
        this.scratch = scratch;
        this.diagnostics = diagnostics;
        libraries = new CarriedLibraries(tcl.libraryPaths());
        loadedAtStart = new ArrayList<>(libraries.take(tcl.library(), true));
        put("tcl-libraries", String.join("\n", loadedAtStart));
        platform = SharedLibrary.read(tcl.library()).orElseThrow().platform();
        addScripts("tcl", tcl.scripts(), tcl.library());
        description = "Tcl " + exactVersion("lib/tcl/init.tcl");
        addModules();
        append("lib/tcl/tm.tcl", "tm-ending.tcl");
        if (Names.under("lib/tcl/tzdata", files).isEmpty()) {
            addSystemTimeZones();
        }
        if (platform.isWindows()) {
            addOwnDlls();
        } else {
            append("lib/tcl/clock.tcl", "clock-ending.tcl");
        }
        put("start.tcl", Resources.text("exe/start.tcl"));
    }

    String description() {
        return description;
    }

    /** Once loaded, they are found by name by the extensions that need them. Returns all that were taken. */
    List<String> addSystemLibraries(List<String> names) throws IOException {
        List<String> taken = new ArrayList<>();
        for (String name : names) {
            taken.addAll(libraries.takeIfMovable(name));
        }
        if (!taken.isEmpty()) {
            // The launcher takes the last for Tcl's.
            String own = loadedAtStart.get(loadedAtStart.size() - 1);
            loadedAtStart.addAll(taken);
            loadedAtStart.add(own);
            put("tcl-libraries", String.join("\n", loadedAtStart));
        }
        return taken;
    }

    void addTk() throws IOException {
        Path library = tcl.tkLibrary()
                .orElseThrow(() -> new Failure(
                        "the program needs Tk, and there is no Tk " + tcl.version() + " beside " + tcl.library(),
                        "install it (Debian: apt install tk" + tcl.version() + "), or name a Tcl that has it"));
        List<String> order = libraries.take(library, false);
        put("tk-libraries", String.join("\n", order));
        addScripts(
                "tk",
                tcl.neighbours().stream()
                        .filter(folder ->
                                folder.endsWith("tk" + tcl.version()) && Files.exists(folder.resolve("tk.tcl")))
                        .findFirst(),
                library);
        String version = exactVersion("lib/tk/tk.tcl");
        description += ", Tk " + version;
        put("lib/tk/pkgIndex.tcl", index("tk-index.tcl", List.of(version, order.get(order.size() - 1))));
    }

    private void addScripts(String kit, Optional<Path> folder, Path library) throws IOException {
        Map<String, DiskFile> found = new TreeMap<>();
        if (folder.isPresent()) {
            found.putAll(FileSet.walk(
                            folder.get(),
                            path -> Files.exists(path.resolve("pkgIndex.tcl"))
                                    && !OWN_FOLDER.matcher(Folders.name(path)).matches(),
                            odd -> {})
                    .files());
        } else {
            Names.under(kit + "_library", Archive.attachedZip(library, scratch).files())
                    .forEach((name, file) -> found.put(Names.below(kit + "_library", name), file));
        }
        if (!found.containsKey(kit.equals("tk") ? "tk.tcl" : "init.tcl")) {
            throw new Failure(
                    "cannot find the script library of \"" + library + "\"",
                    "it should be lib/" + kit + tcl.version() + ", or a zip attached to that file");
        }
        for (Map.Entry<String, DiskFile> file : found.entrySet()) {
            if (!UNUSED.matcher(file.getKey()).matches()) {
                files.put(
                        "lib/" + kit + "/" + file.getKey(),
                        Files.readAllBytes(file.getValue().file()));
            }
        }
        Optional<Path> licence = Optional.ofNullable(found.get("license.terms"))
                .map(DiskFile::file)
                .or(() -> tcl.licence(kit, folder));
        if (licence.isPresent()) {
            files.put("licenses/" + kit + ".txt", Files.readAllBytes(licence.get()));
        } else {
            diagnostics.warning(
                    Diagnostic.NOWHERE,
                    "cannot find the licence terms of \"" + library + "\", which must travel with it",
                    "copy " + kit + "'s license.terms into its script library or the top of its installation");
        }
    }

    private void addModules() throws IOException {
        for (Path top : tcl.modulePaths()) {
            for (Map.Entry<String, DiskFile> file : Files.isDirectory(top)
                    ? FileSet.walk(top, path -> false, odd -> {}).files().entrySet()
                    : Set.<Map.Entry<String, DiskFile>>of()) {
                if (Versions.ofModule(file.getKey().replace("/", "::"))
                        .filter(named -> CorePackages.isTcl(named.name()))
                        .isPresent()) {
                    files.putIfAbsent(
                            "lib/modules/" + file.getKey(),
                            Files.readAllBytes(file.getValue().file()));
                }
            }
        }
    }

    /** A Tcl with no time zones of its own reads the system's. */
    private void addSystemTimeZones() throws IOException {
        Path top = Path.of("/usr/share/zoneinfo");
        if (!Files.isDirectory(top) || platform.isWindows()) {
            diagnostics.warning(
                    Diagnostic.NOWHERE,
                    "this Tcl has no time zones, so the executable knows only those of the machine that runs it",
                    "install tzdata");
            return;
        }
        // The first two repeat the rest, and the last is this machine's own choice.
        for (Map.Entry<String, DiskFile> file : FileSet.walk(
                        top, path -> List.of("posix", "right", "localtime").contains(Folders.name(path)), odd -> {})
                .files()
                .entrySet()) {
            byte[] bytes = Files.readAllBytes(file.getValue().file());
            if (new String(bytes, ISO_8859_1).startsWith("TZif")) {
                files.put("zoneinfo/" + file.getKey(), bytes);
            }
        }
    }

    /** clock asks the registry for the time zone. */
    private void addOwnDlls() throws IOException {
        Map<Path, Path> indexes = new TreeMap<>();
        for (Path folder : tcl.neighbours()) {
            Folders.list(folder).stream()
                    .filter(file -> OWN_DLL.matcher(Folders.name(file)).matches())
                    .forEach(dll -> indexes.put(dll, folder.resolve("pkgIndex.tcl")));
        }
        for (Map.Entry<Path, Path> dll : indexes.entrySet()) {
            for (IndexFacts.Registration each :
                    IndexFacts.of(Scripts.text(dll.getValue())).registrations()) {
                libraries.take(dll.getKey(), true);
                put(
                        "lib/" + each.name() + "/pkgIndex.tcl",
                        index("dll-index.tcl", List.of(each.name(), each.version(), Folders.name(dll.getKey()))));
            }
        }
    }

    private String exactVersion(String script) {
        Matcher version = Pattern.compile("package require -exact [Tt](?:cl|k) +(\\d[\\w.]*)")
                .matcher(new String(files.getOrDefault(script, new byte[0]), ISO_8859_1));
        return version.find() ? version.group(1) : tcl.version();
    }

    private static String index(String template, List<String> arguments) {
        return Resources.text("exe/" + template)
                .replace("@ARGUMENTS@", TclList.of(arguments).toAscii());
    }

    private void append(String name, String ending) {
        put(name, new String(files.getOrDefault(name, new byte[0]), ISO_8859_1) + Resources.text("exe/" + ending));
    }

    private void put(String name, String text) {
        files.put(name, text.getBytes(ISO_8859_1));
    }
}
