package act.tcl;

import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a script handles paths, as far as that tells which other files it may need. */
public final class PathUse {
    private static final Pattern PARENT = Pattern.compile("(?:^|[/\"{\\s])\\.\\.(?:$|[/\"}\\s])");
    private static final Pattern SIBLING = Pattern.compile("(?<![.\\w])\\.\\.\"?[/ ]+\"?(\\w[\\w.+-]*)");
    private static final Pattern FILE_NAME = Pattern.compile("[\\w.+-]{1,100}\\.\\w{1,10}(?=[\\]\"}\\s]*$)");

    private static final Pattern SOURCE = Pattern.compile("source[ \\t]+(?:[-$\\[\"{/]|[\\w/.-]{1,200}\\.\\w)");

    private final Set<String> siblings = new TreeSet<>();
    private final Set<String> sourced = new TreeSet<>();
    private boolean climbs;
    private boolean sourcesComputedNames;

    private PathUse() {}

    public static PathUse of(String text) {
        PathUse use = new PathUse();
        Walker.walk(text, use::note);
        return use;
    }

    /** True if a script with this text can find out where it is. */
    public static boolean locatesItself(String text) {
        return text.contains("info scr") || text.contains("info frame") || text.contains("package ifneeded");
    }

    /** False if no command of the text can be {@code source}, which is far quicker to tell than which are. */
    public static boolean maySource(String text) {
        return SOURCE.matcher(text).find();
    }

    /** The words of a text that end as the names of scripts do, without their folders. */
    public static Set<String> scriptNamesIn(String text) {
        Set<String> names = new HashSet<>();
        for (int dot = text.indexOf(".t"); dot >= 0; dot = text.indexOf(".t", dot + 1)) {
            int start = dot;
            int end = dot + 1;
            while (start > 0
                    && dot - start < 100
                    && (Character.isLetterOrDigit(text.charAt(start - 1))
                            || "_.+-".indexOf(text.charAt(start - 1)) >= 0)) {
                start--;
            }
            while (end < text.length() && end - dot < 5 && Character.isLetter(text.charAt(end))) {
                end++;
            }
            names.add(text.substring(start, end));
        }
        return names;
    }

    /** False only if the script cannot name a path above one that it is given. Errs towards true. */
    public boolean climbs() {
        return climbs;
    }

    /** The names that follow a {@code ..} in a path. */
    public Set<String> siblings() {
        return siblings;
    }

    /** The last components of the files that it sources by a literal name. */
    public Set<String> sourced() {
        return sourced;
    }

    public boolean sourcesComputedNames() {
        return sourcesComputedNames;
    }

    private void note(Command command, Context context) {
        if (command.name().equals("source") && command.words().size() > 1) {
            noteSource(command.last().text());
        }
        if (command.is("file", "dirname") || command.is("file", "split")) {
            String path = command.last().text();
            climbs |= command.is("file", "split") || !path.contains("info script") || path.contains("dirname");
        }
        climbs |= command.name().equals("tcl_findLibrary");
        boolean joins = command.is("file", "join");
        for (Word word : command.words()) {
            if (!word.braced()
                    && (joins || !word.fixed())
                    && word.inner().size() < 2
                    && PARENT.matcher(word.text()).find()) {
                climbs = true;
                SIBLING.matcher(joins ? command.text() : word.text())
                        .results()
                        .forEach(name -> siblings.add(name.group(1)));
            }
        }
    }

    private void noteSource(String path) {
        String end = path.substring(Math.max(0, path.length() - 200));
        Matcher name = FILE_NAME.matcher(end);
        if (name.find() && (name.start() == 0 || " /\"{\t".indexOf(end.charAt(name.start() - 1)) >= 0)) {
            sourced.add(name.group());
        } else {
            sourcesComputedNames = true;
        }
    }
}
