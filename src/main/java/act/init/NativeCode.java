package act.init;

import act.module.Names;
import act.tcl.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The extensions that a project builds.
 *
 * @param teaFolders the folders of its TEA extensions
 * @param loads the CMake libraries that have an Init function to match
 * @param strayInits Init functions that match no library
 * @param packages what the native code provides
 */
record NativeCode(List<String> teaFolders, List<String> loads, List<String> strayInits, List<Versions.Named> packages) {
    private static final Pattern INIT = Pattern.compile("\\b([A-Z]\\w*)_Init\\s*\\(\\s*Tcl_Interp");
    private static final Pattern PROVIDE =
            Pattern.compile("Tcl_PkgProvide(?:Ex)?\\s*\\(\\s*\\w+\\s*,\\s*\"([^\"]+)\"\\s*,\\s*\"?([\\w.]*)");
    private static final Pattern LIBRARY =
            Pattern.compile("(?i)(?:add_library\\s*\\(\\s*|OUTPUT_NAME\\s+|project\\s*\\(\\s*)\"?([\\w.+-]+)");
    private static final Pattern TEA_PACKAGE = Pattern.compile("AC_INIT\\(\\s*\\[?([\\w:]+)]?\\s*,\\s*\\[?([\\w.]*)");

    static NativeCode find(ProjectFiles survey) throws IOException {
        boolean cmake = survey.files.containsKey("CMakeLists.txt");
        Set<String> teaFolders = new TreeSet<>();
        List<Versions.Named> packages = new ArrayList<>();
        Set<String> libraries = new TreeSet<>();
        Map<String, String> inits = new TreeMap<>();
        for (String path : survey.files.keySet()) {
            String name = Names.tail(path);
            if (ProjectFiles.isAside(path)) {
                continue;
            }
            if (name.matches("configure(\\.ac|\\.in)?")
                    && !(cmake && Names.folder(path).isEmpty())) {
                String text = survey.text(path);
                if (text.contains("TEA_INIT")
                        || (text.contains("tclConfig.sh")
                                && survey.files.containsKey(Names.join(Names.folder(path), "pkgIndex.tcl.in")))) {
                    teaFolders.add(Names.folder(path));
                    packages.addAll(named(TEA_PACKAGE, text));
                }
            } else if (name.equals("CMakeLists.txt")) {
                addAll(LIBRARY, survey.text(path), libraries::add);
            } else if (name.matches(".*\\.(c|cc|cpp|cxx|m)")) {
                String text = survey.text(path);
                addAll(INIT, text, prefix -> inits.put(prefix, path));
                packages.addAll(named(PROVIDE, text));
            }
        }
        inits.values().removeIf(path -> !cmake || teaFolders.stream().anyMatch(folder -> Names.within(folder, path)));
        List<String> loads = libraries.stream()
                .filter(library -> inits.keySet().removeIf(library::equalsIgnoreCase))
                .toList();
        return new NativeCode(List.copyOf(teaFolders), loads, List.copyOf(inits.keySet()), packages);
    }

    /** True for a file that a TEA extension's own install deals with. */
    boolean installs(String path) {
        return teaFolders.stream().anyMatch(folder -> Names.within(folder, path));
    }

    private static List<Versions.Named> named(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .map(match -> new Versions.Named(match.group(1), match.group(2)))
                .toList();
    }

    private static void addAll(Pattern pattern, String text, Consumer<String> sink) {
        pattern.matcher(text).results().forEach(match -> sink.accept(match.group(1)));
    }
}
