package act.tcl.installation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.host.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks the records of conda, vcpkg and dpkg which package a file belongs to, and where that package's terms are. */
public final class PackageRecords {
    private static final Pattern COMMON_LICENCE = Pattern.compile("/usr/share/common-licenses/(\\w[\\w.+-]*\\w)");
    private static final Pattern NOT_PLAIN_TEXT = Pattern.compile("(?i).*\\.(rtf|docx?|pdf|html?)");

    private PackageRecords() {}

    /** {@code common} are the texts that Debian keeps once for all packages, and that {@code own} only refer to. */
    public record Terms(List<Path> own, List<Path> common) {}

    /** Leaves out the files whose terms no record has. The nearest records above a file are asked first. */
    public static Map<Path, Terms> termsOf(Collection<Path> files) throws IOException {
        Map<Path, Path> real = new HashMap<>();
        NavigableSet<Path> tops = new TreeSet<>(Comparator.reverseOrder());
        for (Path file : files) {
            real.put(file, file.toRealPath());
            Stream.iterate(file.toRealPath().getParent(), Objects::nonNull, Path::getParent)
                    .forEach(tops::add);
        }
        Map<Path, Terms> found = new HashMap<>();
        for (Path top : tops) {
            Map<String, Terms> known = new HashMap<>();
            Set<String> names = real.values().stream()
                    .filter(file -> file.startsWith(top))
                    .map(file -> Folders.relative(top, file))
                    .collect(Collectors.toSet());
            known.putAll(ofDpkg(top, names));
            known.putAll(ofVcpkg(top, names));
            known.putAll(ofConda(top, names));
            known.forEach((name, terms) -> real.forEach((file, place) -> {
                if (place.equals(top.resolve(name)) && !terms.own().isEmpty()) {
                    found.put(file, terms);
                }
            }));
            real.keySet().removeAll(found.keySet());
        }
        return found;
    }

    /** The Debian package that installed a file of the system with this root. */
    public static Optional<String> debianPackageOf(Path file, SystemRoot root) throws IOException {
        Path real = file.toRealPath();
        Path top = root.top().orElse(real.getRoot());
        return debianOwners(top, Set.of(Folders.relative(top, real))).values().stream()
                .findFirst();
    }

    private static Map<String, Terms> ofConda(Path environment, Set<String> names) throws IOException {
        Map<String, Terms> found = new HashMap<>();
        if (Files.isDirectory(environment.resolve(CondaPackage.RECORDS))) {
            for (CondaPackage each : CondaPackage.installedIn(environment)) {
                for (String name : names) {
                    if (each.files().contains(name)) {
                        found.put(name, new Terms(termsOf(each, environment), List.of()));
                    }
                }
            }
        }
        return found;
    }

    /** A few packages, such as libgcc, install their terms and record none. */
    private static List<Path> termsOf(CondaPackage each, Path environment) throws IOException {
        List<Path> terms = new ArrayList<>(plainTextsIn(each.terms()));
        for (String name : terms.isEmpty() ? each.files() : List.<String>of()) {
            if (name.startsWith("share/licenses/")) {
                terms.addAll(plainTextsIn(environment.resolve(name)));
            }
        }
        return terms;
    }

    /** A list is named {@code PORT_VERSION_TRIPLET}, and each of its files starts with the triplet. */
    private static Map<String, Terms> ofVcpkg(Path installed, Set<String> names) throws IOException {
        Map<String, Terms> found = new HashMap<>();
        for (Map.Entry<String, String> owner :
                owners(installed.resolve("vcpkg/info"), names, List.of("")).entrySet()) {
            String triplet = owner.getKey().split("/", 2)[0];
            Path terms =
                    installed.resolve(triplet + "/share/" + owner.getValue().split("_", 2)[0] + "/copyright");
            found.put(owner.getKey(), new Terms(plainTextsIn(terms), List.of()));
        }
        return found;
    }

    /** A list is named {@code PACKAGE} or {@code PACKAGE:ARCH}. It may say /lib for what is in /usr/lib. */
    private static Map<String, String> debianOwners(Path top, Set<String> names) throws IOException {
        Map<String, String> owners = owners(top.resolve("var/lib/dpkg/info"), names, List.of("/", "/usr/"));
        owners.replaceAll((name, list) -> list.split(":", 2)[0]);
        return owners;
    }

    private static Map<String, Terms> ofDpkg(Path top, Set<String> names) throws IOException {
        SystemRoot root = top.getParent() == null ? SystemRoot.THIS_MACHINE : new SystemRoot(Optional.of(top));
        Map<String, Terms> found = new HashMap<>();
        for (Map.Entry<String, String> owner : debianOwners(top, names).entrySet()) {
            List<Path> own = plainTextsIn(root.locate("/usr/share/doc/" + owner.getValue() + "/copyright"));
            Set<Path> common = new TreeSet<>();
            for (Path file : own) {
                for (Matcher named = COMMON_LICENCE.matcher(Files.readString(file, ISO_8859_1)); named.find(); ) {
                    common.addAll(plainTextsIn(root.locate(named.group())));
                }
            }
            found.put(owner.getKey(), new Terms(own, List.copyOf(common)));
        }
        return found;
    }

    /** For each name, the list that has it on a line, after one of {@code prefixes} in the place of any "usr/". */
    private static Map<String, String> owners(Path lists, Set<String> names, List<String> prefixes) throws IOException {
        Map<String, String> owners = new HashMap<>();
        List<Path> all = new ArrayList<>(names.isEmpty() ? List.of() : Folders.list(lists));
        // Those of libraries are short, and dpkg has ":ARCH" in their names. Trying them first saves reading megabytes.
        all.sort(Comparator.comparing(list -> !Folders.name(list).contains(":")));
        for (Path list : all) {
            if (owners.size() < names.size() && list.toString().endsWith(".list") && Files.isReadable(list)) {
                String lines = "\n" + Files.readString(list, ISO_8859_1).replace("\r", "") + "\n";
                for (String name : names) {
                    String tail = name.startsWith("usr/") ? name.substring("usr/".length()) : name;
                    if (lines.contains(tail)
                            && prefixes.stream().anyMatch(prefix -> lines.contains("\n" + prefix + tail + "\n"))) {
                        owners.putIfAbsent(name, Folders.name(list).replaceFirst("\\.list$", ""));
                    }
                }
            }
        }
        return owners;
    }

    /** The file itself, or those below a folder. */
    private static List<Path> plainTextsIn(Path path) throws IOException {
        if (!Files.exists(path)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(path.toRealPath())) {
            return all.filter(file -> Files.isRegularFile(file)
                            && !NOT_PLAIN_TEXT.matcher(Folders.name(file)).matches())
                    .sorted()
                    .toList();
        }
    }
}
