package act.command.release;

import act.base.binary.Platform;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Debian calls things. */
final class DebianNames {
    private static final Map<String, String> ARCHITECTURES =
            Map.of("x86_64", "amd64", "aarch64", "arm64", "ix86", "i386", "arm", "armhf");
    /** The common libraries whose packages are not named by the rule. */
    private static final Map<String, String> IRREGULAR = Map.of(
            "libz.so.1", "zlib1g",
            "libpam.so.0", "libpam0g",
            "libGLU.so.1", "libglu1-mesa",
            "libglib-2.0.so.0", "libglib2.0-0",
            "libgobject-2.0.so.0", "libglib2.0-0",
            "libgio-2.0.so.0", "libglib2.0-0");

    private static final Pattern SONAME = Pattern.compile("(lib[\\w+.-]+?)\\.so\\.(\\d[\\d.]*)");

    private DebianNames() {}

    /** Empty if Debian allows no such name. */
    static Optional<String> ofPackage(String name) {
        return Optional.of(name.toLowerCase(Locale.ROOT).replace('_', '-'))
                .filter(lower -> lower.matches("[a-z0-9][a-z0-9+.-]+"));
    }

    /** Tcl's 2.0b1 comes before 2.0. In Debian's order only a "~" does that. */
    static String ofVersion(String version) {
        return version.replaceFirst("[ab]", "~$0");
    }

    static Optional<String> ofArchitecture(Platform platform) {
        return Optional.ofNullable(ARCHITECTURES.get(platform.cpu()))
                .filter(unused -> platform.os().equals("linux"));
    }

    /** By section 8.1 of the Debian Policy, libXft.so.2 is in libxft2, and libX11.so.6 in libx11-6. Empty for a name with no version. */
    static Optional<String> ofLibrary(String soname) {
        Matcher parts = SONAME.matcher(soname);
        if (IRREGULAR.containsKey(soname) || !parts.matches()) {
            return Optional.ofNullable(IRREGULAR.get(soname));
        }
        return ofPackage(parts.group(1) + (parts.group(1).matches(".*\\d") ? "-" : "") + parts.group(2));
    }
}
