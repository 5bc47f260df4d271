package act.base.binary;

import act.base.diagnostic.Failure;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * An operating system and processor, named as Tcl's {@code platform::generic} names them.
 *
 * @param cpu {@link #ANY} for a universal binary, or a processor that act has no name for
 */
public record Platform(String os, String cpu) {
    public static final String ANY = "any";

    private static final List<String> SYSTEMS =
            List.of("linux", "win32", "macosx", "freebsd", "openbsd", "netbsd", "sunos");
    private static final List<String> PROCESSORS = List.of("x86_64", "ix86", "aarch64", "arm", ANY);

    /** Reads a name that a person typed, allowing the usual synonyms. A system alone means its usual processor. */
    public static Platform parse(String name) {
        String[] parts = name.toLowerCase(Locale.ROOT).split("-", 2);
        Platform platform = of(parts[0], parts.length > 1 ? parts[1] : "");
        if (parts.length == 1) {
            platform = platform.withUsualProcessor();
        }
        if (!SYSTEMS.contains(platform.os()) || !PROCESSORS.contains(platform.cpu())) {
            throw new Failure(
                    "unknown platform \"" + name + "\"",
                    "a platform is SYSTEM-CPU, such as linux-x86_64, linux-aarch64, win32-x86_64 or macosx-arm");
        }
        return platform;
    }

    public static Platform current() {
        Platform platform = of(
                System.getProperty("os.name").toLowerCase(Locale.ROOT).split(" ", 2)[0], System.getProperty("os.arch"));
        return PROCESSORS.contains(platform.cpu()) ? platform : new Platform(platform.os(), ANY);
    }

    private static Platform of(String system, String processor) {
        String os = switch (system) {
            case "windows", "win64", "win" -> "win32";
            case "mac", "macos", "darwin", "osx" -> "macosx";
            default -> system;
        };
        String cpu = switch (processor) {
            case "amd64", "x64" -> "x86_64";
            case "x86", "i386", "i686" -> "ix86";
            case "arm64", "aarch64" -> os.equals("win32") || os.equals("macosx") ? "arm" : "aarch64";
            default -> processor;
        };
        return new Platform(os, cpu);
    }

    /** This machine's processor for its own system, and otherwise the one that most of that system's users have. */
    private Platform withUsualProcessor() {
        return os.equals(current().os()) ? current() : new Platform(os, isMacos() ? "arm" : "x86_64");
    }

    public boolean isWindows() {
        return os.equals("win32");
    }

    public boolean isMacos() {
        return os.equals("macosx");
    }

    /** True if a library for this platform can load on the other. */
    public boolean suits(Platform other) {
        return os.equals(other.os) && (cpu.equals(other.cpu) || cpu.equals(ANY) || other.cpu.equals(ANY));
    }

    /** The file names that the library {@code name} may have, in order of preference. */
    public List<String> libraryNames(String name) {
        // CMake's MODULE libraries end in .so on macOS too.
        List<String> suffixes = isWindows() ? List.of(".dll") : isMacos() ? List.of(".dylib", ".so") : List.of(".so");
        return suffixes.stream()
                .flatMap(suffix -> Stream.of(name + suffix, "lib" + name + suffix))
                .toList();
    }

    @Override
    public String toString() {
        return os + "-" + cpu;
    }
}
