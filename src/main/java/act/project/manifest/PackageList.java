package act.project.manifest;

import act.base.diagnostic.Diagnostics;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code packages.txt} into arguments for {@code vcpkg install}. */
public final class PackageList {
    private static final String WORD = "[a-z0-9]++(?:-[a-z0-9]++)*+";
    private static final Pattern SPEC =
            Pattern.compile(WORD + "(?:\\[(?:\\*|" + WORD + ")(?:," + WORD + ")*+])?(?::" + WORD + ")?");
    private static final Pattern ENTRY = Pattern.compile("(?:[^\\s\\h,\\[]|\\h{0,8}+\\[[^]]*+]?)++");

    private PackageList() {}

    public static List<String> parse(List<Value> lines, Diagnostics diagnostics) {
        List<String> arguments = new ArrayList<>();
        for (Value line : lines) {
            int comment = line.text().indexOf('#');
            Value content = comment < 0 ? line : line.slice(0, comment);
            if (content.text().startsWith("--")) {
                // act 0.1 passed every line on, so lists exist that hold --recurse and the like.
                diagnostics.attempt(content.at(), () -> arguments.addAll(Arguments.split(content.text())));
                continue;
            }
            for (Matcher entry = ENTRY.matcher(content.text()); entry.find(); ) {
                String spec = entry.group().replaceAll("\\h", "").toLowerCase(Locale.ROOT);
                if (SPEC.matcher(spec).matches()) {
                    arguments.add(spec);
                } else {
                    diagnostics.error(
                            content.slice(entry.start(), entry.end()).at(),
                            "\"" + entry.group() + "\" is not a vcpkg package",
                            "write NAME, NAME[FEATURE,FEATURE] or NAME:TRIPLET, in letters, digits and hyphens");
                }
            }
        }
        return arguments;
    }
}
