package act.base.diagnostic;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped word was meant to be. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 100;

    private static final int MOST_NAMED = 5;

    private Spelling() {}

    /** A note that suggests the nearest candidate, or "" if none is near. */
    public static String hint(String typed, Collection<String> candidates) {
        return nearest(typed, candidates).map(Spelling::suggest).orElse("");
    }

    /** The first few of some names, and how many more there are. */
    public static String some(Collection<String> names) {
        String first = String.join(", ", names.stream().limit(MOST_NAMED).toList());
        return names.size() <= MOST_NAMED ? first : first + " and " + (names.size() - MOST_NAMED) + " more";
    }

    public static String suggest(String word) {
        return "did you mean \"" + word + "\"?";
    }

    public static Optional<String> nearest(String typed, Collection<String> candidates) {
        if (typed.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String best = null;
        int least = Math.min(3, Math.max(1, typed.length() / 3)) + 1;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - typed.length()) > least) {
                continue;
            }
            int distance = distance(typed.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
            if (distance < least || (distance == least && best != null && candidate.compareTo(best) < 0)) {
                best = candidate;
                least = distance;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Edit distance, with a swap of neighbours counting as one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
