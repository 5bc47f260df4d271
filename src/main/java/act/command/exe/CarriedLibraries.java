package act.command.exe;

import act.base.binary.ElfEditor;
import act.base.binary.Libc;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.build.toolchain.CrossCompiler;
import act.project.workspace.Workspace;
import act.tcl.installation.TclInstallation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the system libraries that Tcl or an extension needs, and links it to copies that lie beside it.
 *
 * <p>An ELF copy gets a name of its own. The target's libraries never ask for that name, so they keep their own versions.
 * But a library that the module's code also opens by name must answer to that name, or the process would get two.
 */
final class CarriedLibraries {
    private static final String ORIGIN = "$ORIGIN";

    private final Workspace workspace;
    private final TclInstallation tcl;
    private final Libc libc;
    private final List<String> externals;
    private final OldGlibc oldGlibc;
    private final Map<String, Optional<Path>> found = new HashMap<>();
    private final Map<String, Linked> copies = new HashMap<>();
    private final Set<String> openedNames = new TreeSet<>();
    private final Set<String> beingCopied = new HashSet<>();
    private final Map<String, Path> taken = new TreeMap<>();

    /**
     * A library that is ready to be carried.
     *
     * @param beside the copies that must be in its folder, by file name, each after those that it needs
     * @param leftOut the libraries that it and those copies need from the target
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Linked(byte[] bytes, Map<String, byte[]> beside, Set<String> leftOut) {}

    /** {@code externals} are left to the target, as the manifest asks. */
    CarriedLibraries(Workspace workspace, TclInstallation tcl, List<String> externals, OldGlibc oldGlibc)
            throws IOException {
        this.workspace = workspace;
        this.tcl = tcl;
        this.externals = externals;
        this.oldGlibc = oldGlibc;
        libc = read(tcl.library()).libc();
    }

    /** The C library that the carried Tcl was built for. */
    Libc libc() {
        return libc;
    }

    /** The files that have been copied, by their usual names. */
    Map<String, Path> taken() {
        return taken;
    }

    /** A copy of libgcc_s, for a system that has none. */
    Optional<byte[]> unwinder() throws IOException {
        Optional<Path> file = tcl.findLibrary(LibraryNames.UNWINDER);
        if (file.isEmpty()) {
            return Optional.empty();
        }
        taken.put(LibraryNames.UNWINDER, file.get());
        return Optional.of(oldGlibc.lower(LibraryNames.UNWINDER, Files.readAllBytes(file.get())));
    }

    /** With glibc, the launcher sees to libgcc_s. */
    private boolean isAlwaysThere(String name) {
        return LibraryNames.isAlwaysThere(name) || (name.equals(LibraryNames.UNWINDER) && libc.isGlibc());
    }

    /** The name that others ask for a library by. */
    static String nameOf(Path file) throws IOException {
        String own = SharedLibrary.fileName(read(file).ownName());
        return own.isEmpty() ? Folders.name(file) : own;
    }

    /** Call it for all of the module's code before any of that is linked. A name may be an absolute path. */
    void noteOpened(Collection<String> names) {
        openedNames.addAll(names);
    }

    /** The name by which code opens a library. It may be shorter: {@code libpython3.11.so} for {@code libpython3.11.so.1.0}. */
    private Optional<String> openedAs(String needed) {
        return openedNames.stream()
                .filter(name -> (needed + ".").startsWith(SharedLibrary.fileName(name) + "."))
                .min(Comparator.comparing((String name) -> name.startsWith("/")).thenComparing(String::length));
    }

    /** Links one of Tcl's own libraries to copies of those that it needs and that are {@code wanted}. */
    Linked linkOwn(Path file, Predicate<String> wanted) throws IOException {
        String name = nameOf(file);
        return link(name, Files.readAllBytes(file), Optional.of(name), wanted, List.of());
    }

    /** The same for a library of the module. It gets the {@code opened} libraries too, which it asks for by name. */
    Linked linkExtension(String name, byte[] bytes, Predicate<String> wanted, List<String> opened) throws IOException {
        return link(name, bytes, Optional.empty(), wanted, opened);
    }

    private Linked link(
            String name, byte[] original, Optional<String> ownName, Predicate<String> wanted, List<String> opened)
            throws IOException {
        byte[] bytes = oldGlibc.lower(name, original);
        SharedLibrary library = SharedLibrary.read(bytes).orElseThrow();
        // An edit would spoil a zip that is attached to an extension. Tcl's own zip is carried in another form.
        boolean editable = isElf() && (ownName.isPresent() || !library.sealed());
        Map<String, byte[]> beside = new LinkedHashMap<>();
        Set<String> leftOut = new TreeSet<>();
        Map<String, String> renamed = new HashMap<>();
        Set<String> dropped = new HashSet<>();
        List<String> added = new ArrayList<>();
        for (String needed :
                Stream.concat(library.needed().stream(), opened.stream()).toList()) {
            if (SharedLibrary.isTclItself(needed)) {
                // Tcl is loaded already, for all to see, but perhaps under another name.
                dropped.addAll(needed.matches("libtcl[\\d.]+[a-z]*\\.so.*") ? Set.of(needed) : Set.of());
            } else if (wanted.test(needed)
                    && (editable || !isElf())
                    && canCarry(needed, runpathOf(library), new HashSet<>())) {
                String copy = nameOfCopy(needed);
                copyOf(needed, copy).ifPresent(linked -> {
                    beside.putAll(linked.beside());
                    beside.put(copy, linked.bytes());
                    leftOut.addAll(linked.leftOut());
                });
                if (opened.contains(needed)) {
                    added.add(copy);
                } else {
                    renamed.put(needed, copy);
                }
            } else if (!isAlwaysThere(needed)) {
                leftOut.add(SharedLibrary.fileName(needed));
            }
        }
        Set<String> runpath = new LinkedHashSet<>(renamed.isEmpty() && added.isEmpty() ? Set.of() : Set.of(ORIGIN));
        if (ownName.isEmpty()) {
            runpath.addAll(library.runpath());
        } else if (libc.isGlibc() && !beingCopied.contains(ownName.get())) {
            // The launcher loads what Tcl needs first, which glibc accepts. A search would only slow each start.
            runpath.clear();
        }
        boolean changes = !(renamed.isEmpty() && added.isEmpty() && dropped.isEmpty())
                || ownName.filter(own -> !own.equals(library.ownName())).isPresent();
        if (editable && changes) {
            bytes = ElfEditor.relinked(
                            bytes, new ElfEditor.Links(ownName, List.copyOf(runpath), renamed, dropped, added))
                    .orElseThrow(() -> new Failure(name + " is cut short", "install or build it again"));
        }
        return new Linked(bytes, beside, leftOut);
    }

    /** A library that is opened by name is found only if it is loaded already, under that very name. */
    private String nameOfCopy(String needed) {
        String name = SharedLibrary.fileName(needed);
        return isElf() ? openedAs(name).orElseGet(() -> LibraryNames.madePrivate(name)) : name;
    }

    /** Empty for a library that is being copied already, because two libraries need each other. */
    private Optional<Linked> copyOf(String needed, String copy) throws IOException {
        String name = SharedLibrary.fileName(needed);
        // One that is opened answers to its usual name too, which its plug-ins ask for.
        String ownName = openedAs(name).isPresent() ? name : copy;
        if (!copies.containsKey(copy) && beingCopied.add(ownName)) {
            Path file = find(needed, List.of()).orElseThrow();
            copies.put(copy, link(name, Files.readAllBytes(file), Optional.of(ownName), unused -> true, List.of()));
            taken.put(name, file);
        }
        return Optional.ofNullable(copies.get(copy));
    }

    /** On Unix, a library stays behind if anything that it needs must, since the two may be made for each other. */
    private boolean canCarry(String name, List<Path> runpath, Set<String> seen) throws IOException {
        if (!seen.add(name)) {
            return true;
        }
        if (isAlwaysThere(name)
                || LibraryNames.isOfTheMachine(name)
                || externals.contains(name)
                || openedAs(name).filter(opened -> opened.startsWith("/")).isPresent()
                || find(name, runpath).isEmpty()) {
            return false;
        }
        Path file = find(name, runpath).orElseThrow();
        SharedLibrary library = read(file);
        // A library's own folder stands in for $ORIGIN, and for an RPATH that it inherits.
        List<Path> folders = new ArrayList<>(runpathOf(library));
        folders.add(Folders.parent(file));
        for (String needed : isElf() ? library.needed() : List.<String>of()) {
            boolean isGiven = isAlwaysThere(needed) || externals.contains(needed) || SharedLibrary.isTclItself(needed);
            if (!isGiven && !canCarry(needed, folders, seen)) {
                return false;
            }
        }
        return true;
    }

    private List<Path> runpathOf(SharedLibrary library) throws IOException {
        List<Path> folders = new ArrayList<>();
        for (String entry : library.runpath()) {
            if (entry.startsWith("/")) {
                folders.add(tcl.root().locate(entry));
            }
        }
        return folders;
    }

    /** As with the dynamic linker, the first search for a name settles it. */
    private Optional<Path> find(String name, List<Path> runpath) throws IOException {
        Optional<Path> file = found.get(name);
        if (file == null) {
            file = search(SharedLibrary.fileName(name), runpath);
            found.put(name, file);
        }
        return file;
    }

    private Optional<Path> search(String name, List<Path> runpath) throws IOException {
        List<Path> first = new ArrayList<>();
        if (workspace.runtime().isEmpty()) {
            first.addAll(workspace.host().searchPath("LD_LIBRARY_PATH"));
        }
        first.addAll(runpath);
        Optional<Path> file = tcl.findLibrary(name, first);
        // A Tcl that MinGW built may need that compiler's own DLLs, which its installation need not hold.
        Optional<CrossCompiler> compiler =
                file.isEmpty() && !isElf() ? CrossCompiler.find(workspace) : Optional.empty();
        return compiler.isPresent() ? compiler.get().ownLibrary(name) : file;
    }

    private boolean isElf() {
        return !tcl.platform().isWindows();
    }

    private static SharedLibrary read(Path file) throws IOException {
        return SharedLibrary.read(file).orElseThrow(() -> new Failure("\"" + file + "\" is not a shared library"));
    }
}
