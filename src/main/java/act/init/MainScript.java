package act.init;

import act.host.Folders;
import act.init.Survey.Source;
import act.module.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The script that most looks like the program.
 *
 * @param rivals the scripts that look just as much like it
 */
record MainScript(Optional<Source> chosen, List<String> rivals) {
    private static final Pattern CHORE = Pattern.compile(
            "(?i)(pkgIndex|setup|install|uninstall|configure|build|make|all|release|test.*|.*[-_]tests?)(\\..*)?");

    static MainScript find(Survey survey, List<Source> candidates) {
        Map<String, Integer> sourcedBy = new HashMap<>();
        for (Source script : candidates) {
            script.paths().sourced().stream()
                    .filter(name -> !name.equals(Names.tail(script.path())))
                    .forEach(name -> sourcedBy.merge(name, 1, Integer::sum));
        }
        String project = simplify(Folders.name(survey.root));
        TreeMap<Integer, List<Source>> ranked = new TreeMap<>();
        for (Source script : candidates) {
            int score = score(script, project) - (sourcedBy.containsKey(Names.tail(script.path())) ? 6 : 0);
            if (score > 0
                    && !script.path().endsWith(".tm")
                    && !CHORE.matcher(Names.tail(script.path())).matches()) {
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
        boolean readsArguments = script.text().contains("argv");
        boolean isPackage = !script.facts().provided().isEmpty();
        // A package is a program too only if it says so.
        if (isPackage && !script.hasShebang() && !script.text().contains("argv0")) {
            return 0;
        }
        return (name.equals("main") ? 5 : 0)
                + (name.equals(project) ? 5 : name.length() > 2 && project.contains(name) ? 2 : 0)
                + (List.of("app", "run", "start").contains(name) ? 3 : 0)
                + (script.hasShebang() ? 3 : 0)
                + (readsArguments ? 2 : 0)
                + (folder.isEmpty() || folder.equals("bin") ? 2 : 0)
                + (script.paths().sourced().isEmpty()
                                && script.facts().required().isEmpty()
                        ? 0
                        : 1)
                - (isPackage ? 1 : 0);
    }

    private static String simplify(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_]v?\\d[\\d.]*$|[^a-z0-9]", "");
    }
}
