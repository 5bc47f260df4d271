package act.project.manifest;

import act.base.diagnostic.Failure;
import act.base.host.Folders;
import act.base.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A pattern for paths: {@code *}, {@code ?} and {@code [a-z]} within a component, {@code **} across components, and
 * {@code {a,b}}. Matching takes time in proportion to pattern times path, whatever the pattern.
 */
public final class Glob {
    private static final int MOST_ALTERNATIVES = 256;
    private static final int DEEPEST_SEARCH = 100;

    private final String pattern;
    private final List<String> alternatives = new ArrayList<>();

    public Glob(String pattern) {
        this.pattern = pattern;
        Deque<String> pending = new ArrayDeque<>(List.of(pattern));
        while (!pending.isEmpty()) {
            String next = pending.pop();
            int close = next.indexOf('}');
            int open = next.lastIndexOf('{', close);
            if (open < 0) {
                alternatives.add(next);
                continue;
            }
            for (String choice : next.substring(open + 1, close).split(",", -1)) {
                pending.add(next.substring(0, open) + choice + next.substring(close + 1));
                // People write {png, gif}, but act 1.0 took the blank for part of the name.
                if (!choice.equals(choice.strip())) {
                    pending.add(next.substring(0, open) + choice.strip() + next.substring(close + 1));
                }
            }
            if (pending.size() + alternatives.size() > MOST_ALTERNATIVES) {
                throw new Failure("the pattern has more than " + MOST_ALTERNATIVES + " alternatives");
            }
        }
    }

    public static boolean isPattern(String text) {
        return firstSpecial(text) >= 0;
    }

    /** The directories before the first special character, with their final slash; "" if there are none. */
    public static String fixedPart(String pattern) {
        int special = firstSpecial(pattern);
        return pattern.substring(0, pattern.lastIndexOf('/', special < 0 ? pattern.length() : special) + 1);
    }

    public boolean matches(String path) {
        for (String alternative : alternatives) {
            if (matches(alternative, path)) {
                return true;
            }
        }
        return false;
    }

    /** True if some file or folder matches, by its path from the host's directory. */
    public boolean matchesAnyFile(Host host) throws IOException {
        String fixed = fixedPart(pattern);
        int depth = pattern.contains("**")
                ? DEEPEST_SEARCH
                : pattern.substring(fixed.length()).split("/", -1).length;
        return matchesBelow(host.resolve(fixed), fixed, depth, new HashSet<>());
    }

    private boolean matchesBelow(Path folder, String prefix, int depth, Set<Path> seen) throws IOException {
        if (depth == 0 || !Files.isDirectory(folder) || !Files.isReadable(folder) || !seen.add(folder.toRealPath())) {
            return false;
        }
        for (Path entry : Folders.list(folder)) {
            String path = prefix + Folders.name(entry);
            if (matches(path) || (!entry.endsWith(".git") && matchesBelow(entry, path + "/", depth - 1, seen))) {
                return true;
            }
        }
        return false;
    }

    private static boolean matches(String pattern, String path) {
        // reached[n]: the pattern so far can match the first n characters.
        boolean[] reached = new boolean[path.length() + 1];
        reached[0] = true;
        for (int at = 0; at < pattern.length(); ) {
            String token = token(pattern, at);
            reached = advance(token, path, reached);
            at += token.length();
        }
        return reached[path.length()];
    }

    private static String token(String pattern, int at) {
        if (pattern.startsWith("**", at)) {
            return pattern.startsWith("**/", at) ? "**/" : "**";
        }
        int close = pattern.charAt(at) == '[' ? pattern.indexOf(']', at + 2) : -1;
        return pattern.substring(at, Math.max(close, at) + 1);
    }

    private static boolean[] advance(String token, String path, boolean[] reached) {
        boolean[] next = new boolean[reached.length];
        boolean earlier = false;
        for (int n = 0; n < reached.length; n++) {
            boolean afterSlash = n > 0 && path.charAt(n - 1) == '/';
            next[n] = switch (token) {
                case "**/" -> reached[n] || (earlier && afterSlash);
                case "**" -> reached[n] || earlier;
                case "*" -> reached[n] || (n > 0 && next[n - 1] && !afterSlash);
                default -> n > 0 && reached[n - 1] && accepts(token, path.charAt(n - 1));
            };
            earlier |= reached[n];
        }
        return next;
    }

    private static boolean accepts(String token, char c) {
        if (token.length() == 1) {
            return token.equals("?") ? c != '/' : token.charAt(0) == c;
        }
        boolean negated = token.charAt(1) == '!' || token.charAt(1) == '^';
        boolean listed = false;
        for (int i = negated ? 2 : 1; i < token.length() - 1; i++) {
            boolean range = token.charAt(i + 1) == '-' && i + 2 < token.length() - 1;
            listed |= c >= token.charAt(i) && c <= token.charAt(range ? i + 2 : i);
            i += range ? 2 : 0;
        }
        return c != '/' && listed != negated;
    }

    private static int firstSpecial(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '*'
                    || c == '?'
                    || (c == '[' && text.indexOf(']', i) > 0)
                    || (c == '{' && text.indexOf('}', i) > 0)) {
                return i;
            }
        }
        return -1;
    }
}
