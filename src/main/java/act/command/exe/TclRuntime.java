package act.command.exe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.binary.SharedLibrary;
import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Resources;
import act.base.host.Scratch;
import act.command.exe.NativeFile.Role;
import act.format.module.Names;
import act.project.input.Archive;
import act.project.input.DiskFile;
import act.project.input.FileSet;
import act.project.input.Scripts;
import act.tcl.installation.TclInstallation;
import act.tcl.script.IndexFacts;
import act.tcl.tclsh.CorePackages;
import act.tcl.tclsh.TclList;
import act.tcl.tclsh.Versions;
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
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers the files of a Tcl, and perhaps its Tk, under the names that the launcher knows them by. */
final class TclRuntime {
    /** The packages that Tcl itself keeps in its script library; any other there was installed later. */
    private static final Pattern OWN_FOLDER = Pattern.compile("(cookiejar|http|msgcat|opt|platform|tcltest)[\\d.]*");

    private static final Pattern UNUSED = Pattern.compile("(demos|tcl[89])/.*|.*\\.(c|h|sh|dll)|images/.*\\.eps");

    /** An installation may hold the DLLs of registry and dde for both Tcls. Those for Tcl 9 have a 9 in their names. */
    private static final Pattern OWN_DLL = Pattern.compile("(?i)tcl(9?)(reg|dde)\\w*\\d[tgx]*\\.dll");

    private static final String SPARE_UNWINDER = "spare/" + LibraryNames.UNWINDER;

    private final NavigableMap<String, byte[]> files = new TreeMap<>();
    private final TclInstallation tcl;
    private final CarriedLibraries libraries;
    private final Scratch scratch;
    private final Diagnostics diagnostics;

    TclRuntime(TclInstallation tcl, CarriedLibraries libraries, Scratch scratch, Diagnostics diagnostics)
            throws IOException {
        this.tcl = tcl;
        this.libraries = libraries;
        this.scratch = scratch;
        this.diagnostics = diagnostics;
        put("launch/tcl", String.join("\n", addLibrary(tcl.library(), name -> true)));
        addScripts("tcl", tcl.scripts(), tcl.library());
        addModules();
        append("lib/tcl/tm.tcl", "tm-ending.tcl");
        if (Names.under("lib/tcl/tzdata", files).isEmpty()) {
            addSystemTimeZones();
        }
        if (tcl.platform().isWindows()) {
            addOwnDlls();
        } else {
            append("lib/tcl/clock.tcl", "clock-ending.tcl");
        }
        List.of("start.tcl", "run.tcl", "load.tcl").forEach(name -> put(name, Resources.text("exe/" + name)));
    }

    /** The launcher, and each library here. */
    List<NativeFile> nativeFiles(Launchers.Launcher launcher) throws IOException {
        List<NativeFile> found = new ArrayList<>();
        SharedLibrary.read(launcher.program())
                .ifPresent(header -> found.add(new NativeFile("launcher", Role.LOADED, header, List.of())));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            String name = Names.tail(file.getKey());
            boolean isSpare = file.getKey().equals(SPARE_UNWINDER);
            if (isSpare || Names.within("bin", file.getKey())) {
                boolean isUnixTk =
                        !tcl.platform().isWindows() && text("launch/tk").endsWith(name);
                Role role = isSpare ? Role.SPARE : isUnixTk ? Role.TK : Role.LOADED;
                SharedLibrary.read(file.getValue())
                        .ifPresent(header -> found.add(new NativeFile(name, role, header, List.of())));
            }
        }
        return found;
    }

    boolean hasLibrary(String name) {
        return Names.under("bin", files).keySet().stream().anyMatch(("bin/" + name)::equalsIgnoreCase);
    }

    boolean hasTk() {
        return files.containsKey("launch/tk");
    }

    String tclVersion() {
        return exactVersion("lib/tcl/init.tcl");
    }

    String description() {
        return "Tcl " + tclVersion() + (hasTk() ? ", Tk " + exactVersion("lib/tk/tk.tcl") : "");
    }

    NavigableMap<String, byte[]> filesWith(byte[] shell) {
        NavigableMap<String, byte[]> all = new TreeMap<>(files);
        all.put("launch/shell", shell);
        return all;
    }

    void addLicences(Map<String, byte[]> terms) {
        terms.forEach((name, text) -> files.putIfAbsent("licenses/" + name, text));
    }

    Map<String, byte[]> licences() {
        Map<String, byte[]> terms = new TreeMap<>();
        Names.under("licenses", files).forEach((name, text) -> terms.put(Names.below("licenses", name), text));
        return terms;
    }

    /** Has the executable and its shell run a script, before any of the program's. */
    void runAtStart(String script) {
        put("start.tcl", script + text("start.tcl"));
    }

    String lackOfTk() {
        return "there is no Tk " + tcl.version() + " beside " + tcl.library();
    }

    String howToGetTk() {
        return (tcl.platform().isWindows() ? "" : "install it (Debian: apt install tk" + tcl.version() + "), or ")
                + "name a Tcl that has Tk, with --runtime or --tclsh";
    }

    void addTk() throws IOException {
        Path library =
                tcl.tkLibrary().orElseThrow(() -> new Failure("the program needs Tk, but " + lackOfTk(), howToGetTk()));
        // On Unix, what Tk needs beyond Tcl's libraries has to match the target's display.
        Set<String> ofTcl = Set.copyOf(libraries.taken().keySet());
        List<String> order = addLibrary(library, name -> tcl.platform().isWindows() || ofTcl.contains(name));
        put("launch/tk", String.join("\n", order));
        addScripts("tk", tcl.tkScripts(), library);
        append("lib/tcl/auto.tcl", "auto-ending.tcl");
        put(
                "lib/tk/pkgIndex.tcl",
                script("tk-index.tcl", List.of(exactVersion("lib/tk/tk.tcl"), order.get(order.size() - 1))));
    }

    /** Has Tk on Windows give each window the executable's icon. */
    void showOnWindows(WindowsIcon icon) {
        // Tk reads an .ico file only from a real folder.
        icon.bitmaps()
                .ifPresentOrElse(
                        ico -> files.put("bin/icon.ico", ico),
                        () -> files.put(
                                "lib/tk/icon.png", icon.pictures().get(0).bytes()));
        put("lib/tk/icon.tcl", Resources.text("exe/icon.tcl"));
    }

    /** Call it last, when every library has been edited. The launcher unpacks these only where the system lacks them. */
    void addGlibcSupport(Launchers.Launcher launcher, OldGlibc oldGlibc) throws IOException {
        if (libraries.libc().isGlibc()) {
            libraries.unwinder().ifPresent(copy -> files.put(SPARE_UNWINDER, copy));
        }
        if (oldGlibc.shimNeededBefore().isPresent() && launcher.shim().isPresent()) {
            put("launch/glibc", oldGlibc.shimNeededBefore().orElseThrow());
            files.put("spare/libact-glibc.so", launcher.shim().orElseThrow());
        }
    }

    /** Adds a library, and those of its needs that are {@code wanted}. Returns the names to load, in order; its own is last. */
    private List<String> addLibrary(Path file, Predicate<String> wanted) throws IOException {
        CarriedLibraries.Linked linked = libraries.linkOwn(file, wanted);
        List<String> order = new ArrayList<>(linked.beside().keySet());
        order.add(CarriedLibraries.nameOf(file));
        for (String name : order) {
            files.put("bin/" + name, linked.beside().getOrDefault(name, linked.bytes()));
        }
        return order;
    }

    private void addScripts(String kit, Optional<Path> folder, Path library) throws IOException {
        Map<String, DiskFile> found = new TreeMap<>();
        if (folder.isPresent()) {
            found.putAll(FileSet.filesIn(folder.get(), TclRuntime::isInstalledLater));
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
        Optional<Path> licence = Optional.ofNullable(found.get("license.terms")).map(DiskFile::file);
        licence = licence.isPresent() ? licence : tcl.licence(kit, folder);
        if (licence.isPresent()) {
            files.put("licenses/" + kit + ".txt", Files.readAllBytes(licence.get()));
        } else {
            diagnostics.warning(
                    Diagnostic.NOWHERE,
                    "cannot find the licence terms of \"" + library + "\", which must travel with it",
                    "copy " + kit + "'s license.terms into its script library or the top of its installation");
        }
    }

    private static boolean isInstalledLater(Path folder) {
        return Files.exists(folder.resolve("pkgIndex.tcl"))
                && !OWN_FOLDER.matcher(Folders.name(folder)).matches();
    }

    private void addModules() throws IOException {
        for (Path top : tcl.modulePaths().stream().filter(Files::isDirectory).toList()) {
            for (Map.Entry<String, DiskFile> file :
                    FileSet.filesIn(top, path -> false).entrySet()) {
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
        Optional<Path> top = tcl.platform().isWindows() ? Optional.empty() : tcl.timeZones();
        if (top.isEmpty()) {
            diagnostics.warning(
                    Diagnostic.NOWHERE,
                    "this Tcl has no time zones, so the executable knows only those of the machine that runs it",
                    "copy Tcl's folder tzdata into its script library, or on Unix install the system's tzdata");
            return;
        }
        // The first two repeat the rest, and the last is this machine's own choice.
        Predicate<Path> leftOut = path -> List.of("posix", "right", "localtime").contains(Folders.name(path));
        for (Map.Entry<String, DiskFile> file :
                FileSet.filesIn(top.get(), leftOut).entrySet()) {
            byte[] bytes = Files.readAllBytes(file.getValue().file());
            if (new String(bytes, ISO_8859_1).startsWith("TZif")) {
                files.put("zoneinfo/" + file.getKey(), bytes);
            }
        }
    }

    /** Adds registry and dde. The clock command asks the registry for the time zone. */
    private void addOwnDlls() throws IOException {
        for (Path folder : tcl.neighbours()) {
            Path index = folder.resolve("pkgIndex.tcl");
            Optional<Path> dll = Files.exists(index) ? ownDllIn(folder) : Optional.empty();
            for (IndexFacts.Registration each : dll.isPresent()
                    ? IndexFacts.of(Scripts.text(index)).registrations()
                    : List.<IndexFacts.Registration>of()) {
                addLibrary(dll.get(), name -> true);
                put(
                        "lib/" + each.name() + "/pkgIndex.tcl",
                        script("dll-index.tcl", List.of(each.name(), each.version(), Folders.name(dll.get()))));
            }
        }
    }

    /** Some builds of Tcl 9 give their only DLL the name that it has in Tcl 8. */
    private Optional<Path> ownDllIn(Path folder) throws IOException {
        Optional<Path> found = Optional.empty();
        for (Path file : Folders.list(folder)) {
            Matcher name = OWN_DLL.matcher(Folders.name(file));
            boolean isFor9 = name.matches() && !name.group(1).isEmpty();
            if (name.matches() && (isFor9 ? tcl.major().equals("9") : found.isEmpty())) {
                found = Optional.of(file);
            }
        }
        return found;
    }

    private String exactVersion(String script) {
        Matcher version = Pattern.compile("package require -exact [Tt](?:cl|k) +(\\d[\\w.]*)")
                .matcher(text(script));
        return version.find() ? version.group(1) : tcl.version();
    }

    /** One of act's scripts, with its arguments filled in. */
    static String script(String template, List<String> arguments) {
        return Resources.text("exe/" + template)
                .replace("@ARGUMENTS@", TclList.of(arguments).toAscii());
    }

    /** A script may end with a "return", which would keep the ending from running. */
    private void append(String name, String ending) {
        put(name, text(name).replaceFirst("\nreturn\\s*\\z", "\n") + Resources.text("exe/" + ending));
    }

    private String text(String name) {
        return new String(files.getOrDefault(name, new byte[0]), ISO_8859_1);
    }

    /** Tcl's scripts keep their bytes, and the launcher reads its own files as UTF-8. */
    private void put(String name, String text) {
        files.put(name, text.getBytes(name.startsWith("launch/") ? UTF_8 : ISO_8859_1));
    }
}
