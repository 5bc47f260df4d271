package act.base.host;

/** The families of operating system that act treats differently. */
public enum Os {
    WINDOWS,
    MACOS,
    UNIX;

    public static Os named(String name) {
        if (name.startsWith("Windows")) {
            return WINDOWS;
        }
        return name.startsWith("Mac") ? MACOS : UNIX;
    }

    public String pathSeparator() {
        return this == WINDOWS ? ";" : ":";
    }

    /** The advice that fits this system on how to install something. */
    public String installHint(String debian, String fedora, String macos, String windows) {
        return switch (this) {
            case WINDOWS -> "to install it: " + windows;
            case MACOS -> "to install it: " + macos;
            case UNIX ->
                "to install it: apt install " + debian + " (Debian, Ubuntu), dnf install " + fedora + " (Fedora)";
        };
    }
}
