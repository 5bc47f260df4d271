package act.init;

import act.host.Folders;
import act.init.ProjectFiles.Source;
import act.module.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The script that most looks like the program.
 *
 * @param rivals the scripts that look just as much like it
 */
record MainScript(Optional<Source> chosen, List<String> rivals) {
    private static final Pattern PROGRAM_FOLDER = Pattern.compile("|bin|src|app|sources?");
    private static final Pattern HELPER_FOLDER =
            Pattern.compile("(?i)(.*/)?(tools?|utils?|utilities|scripts|plugins?|vendor|contrib|ci)(/.*)?");

    static MainScript find(ProjectFiles survey, List<Source> scripts) {
        List<Source> candidates = scripts.stream()
                .filter(script -> !script.isChore() && !script.path().endsWith(".tm"))
                .toList();
        Set<String> sourced = new HashSet<>();
        Set<String> required = new HashSet<>();
        for (Source script : candidates) {
            script.paths().sourced().stream()
                    .filter(name -> !name.equals(Names.tail(script.path())))
                    .forEach(sourced::add);
            required.addAll(script.summary().required());
        }
        String project = simplify(Folders.name(survey.root));
        NavigableMap<Integer, List<Source>> ranked = new TreeMap<>();
        for (Source script : candidates) {
            boolean used = sourced.contains(Names.tail(script.path()))
                    || script.summary().supplied().stream().anyMatch(named -> required.contains(named.name()));
            int score = score(script, project) - (used ? 5 : 0);
            if (score > 0) {
                ranked.computeIfAbsent(score, unused -> new ArrayList<>()).add(script);
            }
        }
        if (ranked.isEmpty()) {
            return new MainScript(Optional.empty(), List.of());
        }
        List<Source> best = ranked.lastEntry().getValue();
        return new MainScript(
                Optional.of(best.get(0)),
                best.stream().skip(1).map(Source::path).toList());
    }

    private static int score(Source script, String project) {
        String name = simplify(Names.tail(script.path()).replaceFirst("\\.\\w+$", ""));
        String folder = Names.folder(script.path());
        // A package is a program too only if it says so.
        if (script.provided().isPresent()
                && !script.hasShebang()
                && !script.text().contains("argv0")) {
            return 0;
        }
        return (name.equals(project)
                        ? 6
                        : name.length() > 2 && (project.contains(name) || name.contains(project)) ? 3 : 0)
                + (name.equals("main") ? 5 : List.of("app", "run", "start").contains(name) ? 3 : 0)
                + (script.hasShebang() ? 3 : 0)
                + (script.text().contains("argv") ? 2 : 0)
                + (PROGRAM_FOLDER.matcher(folder).matches() ? 3 : 0)
                + (script.paths().sourced().isEmpty()
                                && script.summary().required().isEmpty()
                        ? 0
                        : 1)
                - (HELPER_FOLDER.matcher(folder).matches() ? 3 : 0)
                - (folder.isEmpty() ? 0 : folder.split("/", -1).length);
    }

    private static String simplify(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_](v?\\d[\\d.]*|master|main)$|[^a-z0-9]", "");
    }
}
