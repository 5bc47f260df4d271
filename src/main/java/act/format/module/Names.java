package act.format.module;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;

/** Paths inside a module, which always have forward slashes. */
public final class Names {
    /** PATH_MAX on Linux. */
    private static final int LONGEST = 4096;

    private Names() {}

    /** True if joining the name to a directory stays inside it, on Windows too. */
    public static boolean isSafe(String name) {
        int start = 0;
        for (int i = 0; i <= name.length(); i++) {
            char c = i < name.length() ? name.charAt(i) : '/';
            if (c == '/' || c == '\\') {
                int length = i - start;
                boolean up = length == 2 && name.startsWith("..", start);
                boolean idle = length == 0 || (length == 1 && name.charAt(start) == '.');
                boolean whole = c == '/' && (start == 0 || name.charAt(start - 1) == '/');
                if (up || (idle && whole)) {
                    return false;
                }
                start = i + 1;
            } else if (c == 0) {
                return false;
            }
        }
        return !name.startsWith("\\") && name.length() <= LONGEST;
    }

    /** Where a project-relative path goes inside a directory: each leading {@code ..} becomes {@code _parent}. */
    public static String confined(String path) {
        int levels = levelsUp(path);
        return levels == 0 ? path : "_parent/".repeat(levels) + path.substring(3 * levels);
    }

    public static int levelsUp(String path) {
        int levels = 0;
        while (path.startsWith("../", 3 * levels)) {
            levels++;
        }
        return levels;
    }

    /** The folder that holds a name; "" at the top. */
    public static String folder(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('/')));
    }

    public static String tail(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    /** True for a file that tells Tcl where packages or commands are. */
    public static boolean isIndex(String name) {
        return tail(name).equals("pkgIndex.tcl") || tail(name).equals("tclIndex");
    }

    public static String join(String folder, String name) {
        return folder.isEmpty() || name.isEmpty() ? folder + name : folder + "/" + name;
    }

    /** True if {@code name} is the folder or is somewhere below it. */
    public static boolean within(String folder, String name) {
        return folder.isEmpty()
                || (name.startsWith(folder)
                        && (name.length() == folder.length() || name.charAt(folder.length()) == '/'));
    }

    /** The part of a name below a folder that it is {@link #within}. */
    public static String below(String folder, String name) {
        return folder.isEmpty() ? name : name.substring(Math.min(name.length(), folder.length() + 1));
    }

    /** A relative path from a folder, with its dots worked out; empty if it climbs above the top. */
    public static Optional<String> resolve(String folder, String path) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (folder + "/" + path).split("/", -1)) {
            if (part.equals("..")) {
                if (parts.pollLast() == null) {
                    return Optional.empty();
                }
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return Optional.of(String.join("/", parts));
    }

    /** The entries of a sorted map that are somewhere below a folder. */
    public static <T> NavigableMap<String, T> under(String folder, NavigableMap<String, T> names) {
        // '0' is the character after '/'.
        return folder.isEmpty() ? names : names.subMap(folder + "/", true, folder + "0", false);
    }

    /** False if Windows takes a part of the name for a device, or allows no such file. */
    public static boolean suitsWindows(String name) {
        int start = 0;
        for (int i = 0; i <= name.length(); i++) {
            char c = i < name.length() ? name.charAt(i) : '/';
            if (c == '/') {
                if (i > start
                        && (name.charAt(i - 1) == '.'
                                || name.charAt(i - 1) == ' '
                                || isDevice(name.substring(start, i)))) {
                    return false;
                }
                start = i + 1;
            } else if (c < ' ' || (c < 'a' ? "<>:\"?*\\".indexOf(c) >= 0 : c == '|')) {
                return false;
            }
        }
        return true;
    }

    private static boolean isDevice(String part) {
        int length = part.indexOf('.') < 0 ? part.length() : part.indexOf('.');
        boolean numbered = length == 4 && part.charAt(3) >= '1' && part.charAt(3) <= '9';
        return (length == 3 || numbered)
                && (numbered ? List.of("com", "lpt") : List.of("con", "prn", "aux", "nul"))
                        .contains(part.substring(0, 3).toLowerCase(Locale.ROOT));
    }
}
