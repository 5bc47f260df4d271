package act.tcl.tclsh;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tcl's rules for package versions and module names. */
public final class Versions {
    private Versions() {}

    /** A package name and version. */
    public record Named(String name, String version) {}

    /** Integers separated by dots, of which one may be an {@code a} or {@code b} instead. */
    public static boolean isValid(String version) {
        boolean afterDigit = false;
        boolean unstable = false;
        for (int i = 0; i < version.length(); i++) {
            char c = version.charAt(i);
            boolean digit = c >= '0' && c <= '9';
            boolean letter = c == 'a' || c == 'b';
            if (!digit && !(afterDigit && (c == '.' || (letter && !unstable)))) {
                return false;
            }
            unstable |= letter;
            afterDigit = digit;
        }
        return afterDigit;
    }

    /** What may follow the name in {@code package require}: {@code 1.2}, {@code 1.2-} or {@code 1.2-2}. */
    public static boolean isRequirement(String text) {
        int dash = text.indexOf('-');
        if (dash < 0) {
            return isValid(text);
        }
        return isValid(text.substring(0, dash)) && (dash == text.length() - 1 || isValid(text.substring(dash + 1)));
    }

    /** Tcl counts 1.0, 1.0.0 and 01 as one version. */
    public static boolean same(String a, String b) {
        return a.equals(b) || parts(a).equals(parts(b));
    }

    /** What Tcl's module handler makes of a file name such as {@code org::app-1.0.tm}. */
    public static Optional<Named> ofModule(String fileName) {
        int dash = fileName.indexOf('-');
        if (dash < 1 || !fileName.endsWith(".tm")) {
            return Optional.empty();
        }
        Named named = new Named(fileName.substring(0, dash), fileName.substring(dash + 1, fileName.length() - 3));
        return isModuleName(named.name()) && isValid(named.version()) ? Optional.of(named) : Optional.empty();
    }

    private static boolean isModuleName(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!Character.isLetter(c) && c != '_' && (i == 0 || (!Character.isDigit(c) && c != ':'))) {
                return false;
            }
        }
        return true;
    }

    private static List<String> parts(String version) {
        List<String> parts = new ArrayList<>();
        for (String part : version.replace("a", ".a.").replace("b", ".b.").split("\\.", -1)) {
            parts.add(part.replaceFirst("^0+", ""));
        }
        while (!parts.isEmpty() && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        return parts;
    }
}
