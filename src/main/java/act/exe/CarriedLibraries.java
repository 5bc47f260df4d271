package act.exe;

import act.binary.Libc;
import act.binary.SharedLibrary;
import act.diagnostic.Failure;
import act.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The shared libraries that an executable unpacks, and those that it leaves to the system. */
final class CarriedLibraries {
    /** The parts of the C library, which must be the target's own. */
    private static final Pattern OF_THE_SYSTEM =
            Pattern.compile("(ld-.*|lib(c|m|dl|pthread|rt|util|resolv|nsl|gcc_s|c\\.musl-\\w+))\\.so.*");

    private static final Pattern OF_WINDOWS = Pattern.compile("(?i)(?!vcruntime|msvc[pr]\\d|zlib|lib).*\\.dll");

    /** These must match the target's display, devices, accounts or services. */
    private static final Pattern OF_THE_MACHINE = Pattern.compile(
            "lib(X[\\w-]+|xcb[\\w-]*|E?GL\\w*|wayland-\\w+|fontconfig|freetype|asound|pam|systemd|udev|dbus-1)\\.so.*");

    final Map<String, byte[]> files = new TreeMap<>();
    final Set<String> leftOut = new TreeSet<>();
    private final List<Path> searched;
    private Libc libc = Libc.ANY;

    CarriedLibraries(List<Path> searched) {
        this.searched = searched;
    }

    static boolean isAlwaysThere(String name) {
        return OF_THE_SYSTEM.matcher(name).matches() || OF_WINDOWS.matcher(name).matches();
    }

    Libc libc() {
        return libc;
    }

    /**
     * Takes a library, and returns its name after those of what it needs: the order in which to load them.
     *
     * @param withNeeds on Unix, false leaves those to the system, as Tk's X11 must be
     */
    List<String> take(Path file, boolean withNeeds) throws IOException {
        SharedLibrary library =
                SharedLibrary.read(file).orElseThrow(() -> new Failure("\"" + file + "\" is not a shared library"));
        String name = library.ownName().isEmpty() ? Folders.name(file) : library.ownName();
        List<String> order = new ArrayList<>();
        if (files.putIfAbsent(name, Files.readAllBytes(file)) != null) {
            return order;
        }
        libc = libc.and(library.libc());
        for (String needed : library.needed()) {
            if (OF_THE_SYSTEM.matcher(needed).matches()
                    || needed.startsWith("/usr/lib/")
                    || needed.startsWith("/System/")
                    || files.containsKey(needed)) {
                continue;
            }
            Optional<Path> found = withNeeds || library.platform().isWindows()
                    ? find(SharedLibrary.fileName(needed))
                    : Optional.empty();
            if (found.isPresent()) {
                order.addAll(take(found.get(), true));
            } else if (!OF_WINDOWS.matcher(needed).matches()) {
                leftOut.add(needed);
            }
        }
        order.add(name);
        return order;
    }

    /** Takes a library by its name, unless it, or something that it needs, is not here or must be the target's own. */
    List<String> takeIfMovable(String name) throws IOException {
        Optional<Path> file = isAlwaysThere(name) ? Optional.empty() : find(name);
        return file.isPresent() && isMovable(name, new HashSet<>()) ? take(file.get(), true) : List.of();
    }

    private boolean isMovable(String name, Set<String> seen) throws IOException {
        if (isAlwaysThere(name) || files.containsKey(name) || !seen.add(name)) {
            return true;
        }
        Optional<Path> file = OF_THE_MACHINE.matcher(name).matches() ? Optional.empty() : find(name);
        Optional<SharedLibrary> library = file.isPresent() ? SharedLibrary.read(file.get()) : Optional.empty();
        for (String needed : library.map(SharedLibrary::needed).orElse(List.of())) {
            if (!isMovable(needed, seen)) {
                return false;
            }
        }
        return library.isPresent();
    }

    private Optional<Path> find(String name) throws IOException {
        for (Path folder : searched) {
            for (Path file : Folders.list(folder)) {
                if (Folders.name(file).equalsIgnoreCase(name) && Files.isRegularFile(file)) {
                    return Optional.of(file);
                }
            }
        }
        return Optional.empty();
    }
}
