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
        if (!parts.matches()) {
            return Optional.empty();
        }
        return ofPackage(parts.group(1) + (parts.group(1).matches(".*\\d") ? "-" : "") + parts.group(2));
    }
}
