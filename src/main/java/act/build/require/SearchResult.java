package act.build.require;

import act.build.require.InstalledPackage.MappedLibrary;
import act.tcl.tclsh.TclshReply;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What a search for some packages found. This is the one reader of the rows that observe.tcl and read-indexes.tcl write.
 *
 * @param choices one for each request, in order
 * @param packages every package that was reached on the way
 */
record SearchResult(List<Choice> choices, List<InstalledPackage> packages) {
    /** The version that Tcl chose for a request, and all that it could choose from. */
    record Choice(Optional<String> version, List<String> installed) {}

    static SearchResult of(TclshReply reply) {
        List<Choice> choices = reply.rows("chosen").stream()
                .map(row -> new Choice(
                        Optional.of(row.get(0)).filter(version -> !version.isEmpty()), row.subList(1, row.size())))
                .toList();
        Map<String, List<List<String>>> facts =
                reply.rows("fact").stream().collect(Collectors.groupingBy(row -> row.get(0)));
        return new SearchResult(
                choices,
                reply.rows("package").stream()
                        .map(row -> new Facts(facts.getOrDefault(row.get(0) + " " + row.get(1), List.of()))
                                .toPackage(row.get(0), row.get(1), row.get(2)))
                        .toList());
    }

    /** The rows about one package: its name and version, a kind of fact, and the fact's fields. */
    private record Facts(List<List<String>> rows) {
        InstalledPackage toPackage(String name, String version, String index) {
            return new InstalledPackage(
                    name,
                    version,
                    Optional.of(index)
                            .filter(path -> !path.isEmpty() && !path.startsWith("//zipfs:"))
                            .map(Path::of),
                    all("used", fields -> Path.of(fields.get(0)).normalize()),
                    all("named", fields -> Path.of(fields.get(0)).normalize()),
                    all("requires", List::copyOf),
                    all("missing", fields -> fields.get(0)),
                    all("step", List::copyOf),
                    all("mapped", fields -> new MappedLibrary(Path.of(fields.get(0)), Path.of(fields.get(1)))),
                    !all("absolute", List::copyOf).isEmpty(),
                    all("result", Facts::result).stream().findFirst().orElse(new LoadResult.Crashed()));
        }

        private <T> List<T> all(String kind, Function<List<String>, T> reader) {
            return rows.stream()
                    .filter(row -> row.get(1).equals(kind))
                    .map(row -> reader.apply(row.subList(2, row.size())))
                    .distinct()
                    .toList();
        }

        private static LoadResult result(List<String> fields) {
            return switch (fields.get(0)) {
                case "loaded" -> new LoadResult.Loaded();
                case "not-run" -> new LoadResult.NotRun();
                case "lacks-package" -> new LoadResult.LacksPackage(fields.get(2), fields.get(1));
                case "lacks-library" -> new LoadResult.LacksLibrary(fields.get(1));
                default -> new LoadResult.Failed(fields.get(1));
            };
        }
    }
}
