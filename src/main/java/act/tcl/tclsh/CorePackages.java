package act.tcl.tclsh;

import java.util.Set;

/** Packages that act never bundles. */
public final class CorePackages {
    private static final Set<String> TCL = Set.of(
            "Tcl",
            "tcl",
            "TclOO",
            "tcl::oo",
            "tcl::tommath",
            "zlib",
            "tcl::zlib",
            "tcl::zipfs",
            "tcl::idna",
            "cookiejar",
            "http",
            "msgcat",
            "opt",
            "platform",
            "platform::shell",
            "tcltest",
            "dde",
            "registry");
    private static final Set<String> TK = Set.of("Tk", "tk", "Ttk", "ttk", "tile");
    private static final String THEME = "ttk::theme::";
    private static final Set<String> TK_THEMES =
            Set.of("default", "alt", "clam", "classic", "aqua", "vista", "winnative", "xpnative");

    private CorePackages() {}

    /** True for what comes with Tcl 8.6 or 9 itself. */
    public static boolean isTcl(String name) {
        return TCL.contains(name);
    }

    /** Tk is bound to the machine's window system and to its own script library, so it cannot travel. */
    public static boolean isTk(String name) {
        return TK.contains(name) || (name.startsWith(THEME) && TK_THEMES.contains(name.substring(THEME.length())));
    }

    public static Set<String> ofTcl() {
        return TCL;
    }
}
