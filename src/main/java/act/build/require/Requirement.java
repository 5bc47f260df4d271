package act.build.require;

import act.base.diagnostic.Location;
import act.project.manifest.Key;
import java.util.List;
import java.util.Optional;

/**
 * A package that a {@code .require} line asks for, directly or through other packages.
 *
 * @param request the arguments of {@code package require}
 * @param requiredBy the package or script that asks for it; empty if the line itself does
 * @param at the line
 */
record Requirement(List<String> request, Need need, Optional<String> requiredBy, Location at) {
    /** How much a requirement matters. */
    enum Need {
        /** It may be a plug-in, or it is named in text that may not be code. */
        POSSIBLE,
        /** It is guarded, or in a procedure. */
        OPTIONAL,
        /** Loading asks for it. The package did load here, so it is not missed if it is not installed. */
        USED,
        ESSENTIAL;

        Need atMost(Need other) {
            return compareTo(other) <= 0 ? this : other;
        }

        boolean matters() {
            return compareTo(USED) >= 0;
        }
    }

    /** The package's name among the arguments of {@code package require}. */
    static String nameIn(List<String> request) {
        return request.get(request.get(0).equals("-exact") ? 1 : 0);
    }

    static Requirement ofLine(List<String> request, Location at) {
        return new Requirement(request, Need.ESSENTIAL, Optional.empty(), at);
    }

    String name() {
        return nameIn(request);
    }

    boolean isInManifest() {
        return requiredBy.isEmpty();
    }

    String description() {
        return "\"" + name() + "\""
                + requiredBy.map(other -> ", which " + other + " requires").orElse("");
    }

    String externalLine() {
        return Key.EXTERNAL.line(name()).quoted();
    }
}
