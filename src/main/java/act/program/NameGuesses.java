package act.program;

import act.format.module.Names;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Every guess that act makes from the name of a file or folder, with its reason. A name may break a tie, or limit what an
 * unknown step reaches. It never overrules evidence.
 */
public final class NameGuesses {
    private static final String TEST_FOLDER = "(?:(?:unit[-_]?)?tests?|testsuite|t)";

    /** Tests, examples and docs. "playpen" is what Tcl's older projects call their experiments. */
    private static final Pattern SUPPORT_FOLDER =
            Pattern.compile("(?i)" + TEST_FOLDER + "|specs?|examples?|samples?|demos?|bench(marks?)?|docs?|playpen");

    /** Scripts that build, install, test or show off a program. */
    private static final Pattern SUPPORT_NAME = Pattern.compile(
            "(?i)(setup|install(er)?|uninstall|configure|build|make|all|release|make_?docs?|run[-_]?(all)?[-_]?tests?"
                    + "|(examples?|ex(?=\\d)|demos?|samples?|bench\\w*|tests?)\\d*([-_].*)?|.*[-_.](tests?|spec|demo|example|sample))(\\..*)?");

    /** Packages and programs that are offered on the side, or kept from earlier days. */
    private static final Pattern EXTRA =
            Pattern.compile("(?i)(.*/)?(extras?|contrib|misc|old|junk|attic|playground|sandbox|experiment(s|al))/.*");

    /** Other people's packages, which must not give the project its name. */
    private static final Pattern VENDORED =
            Pattern.compile("(?i)(.*/)?(vendor(ed)?|third[-_]?party|3rdparty|deps|external|contrib)/.*");

    private static final Pattern PROGRAM_FOLDER = Pattern.compile("|bin|src|apps?|sources?");
    private static final Pattern HELPER_FOLDER =
            Pattern.compile("(?i)(.*/)?(tools?|utils?|utilities|scripts|plugins?|vendor|ci|build|win|unix)(/.*)?");
    private static final Set<String> GENERIC_STEMS = Set.of("main", "app", "run", "start");

    /** A program brings its own icons and libraries. Any other file in the current directory may be its user's. */
    private static final Pattern RESOURCE =
            Pattern.compile("(?i).*\\.(png|gif|xbm|xpm|ppm|jpe?g|svg|ico|so|dll|dylib)");

    /** Pictures and downloads, which a project often has only for its web page. */
    private static final Pattern MEDIA = Pattern.compile(
            "(?i).*\\.(png|jpe?g|gif|svg|webp|bmp|pdf|mp4|webm|mov|psd|xcf|zip|gz|tgz|bz2|xz|7z|kit|exe|msi|dmg|deb|rpm)");

    private static final Pattern TEST_RUNNER = Pattern.compile(
            "(?i)(" + TEST_FOLDER + "/(all|run)|(" + TEST_FOLDER + "/)?(run[-_]?|all[-_]?)?tests?)\\.tcl");
    private static final Pattern TEST_SCRIPT = Pattern.compile("(?i)(" + TEST_FOLDER + "/(.*/)?)?[^/]+\\.test|"
            + TEST_FOLDER + "/[^/]+\\.tcl|tests?[-_][^/]+\\.tcl|[^/]+[-_.]tests?\\.tcl");

    private NameGuesses() {}

    /** True if some folder of the path is one of tests, examples or docs. */
    public static boolean isInSupportFolder(String path) {
        return Arrays.stream(Names.folder(path).split("/", -1)).anyMatch(SUPPORT_FOLDER.asMatchPredicate());
    }

    /** The same for the top-level folder alone, which can be left out whole. */
    public static boolean isInTopSupportFolder(String path) {
        return path.contains("/") && isInSupportFolder(path.substring(0, path.indexOf('/') + 1));
    }

    public static boolean hasSupportName(String path) {
        return SUPPORT_NAME.matcher(Names.tail(path)).matches();
    }

    /** True for what looks like a test, an example or a build script, by its folder or its name. */
    public static boolean isSupport(String path) {
        return isInSupportFolder(path) || hasSupportName(path) || path.endsWith(".test");
    }

    public static boolean isExtra(String path) {
        return EXTRA.matcher(path).matches();
    }

    public static boolean isVendored(String path) {
        return VENDORED.matcher(path).matches();
    }

    /** A script that may run a project's other tests. */
    public static boolean isTestRunner(String path) {
        return TEST_RUNNER.matcher(path).matches();
    }

    /** A script that may take part in testing. */
    public static boolean isTest(String path) {
        return isTestRunner(path) || TEST_SCRIPT.matcher(path).matches();
    }

    static boolean isProgramResource(String path) {
        return RESOURCE.matcher(path).matches();
    }

    public static boolean isMedia(String path) {
        return MEDIA.matcher(path).matches();
    }

    /** This package gave Tcl 8.4 its dict command. Code asks for it only where the command is missing. */
    static boolean isBackport(String name) {
        return name.equals("dict");
    }

    /** A picture of the program is never a part of it. */
    public static boolean isScreenshot(String path) {
        return path.toLowerCase(Locale.ROOT).contains("screenshot");
    }

    /** A starkit runs this file, and holds this folder. It weighs as much as a script with the name of its project. */
    public static boolean isStarkitMain(String path) {
        return path.endsWith(".vfs/main.tcl");
    }

    /** Whatever else is in a starkit's folder is a part of its program. */
    public static boolean isInStarkit(String path) {
        return path.contains(".vfs/");
    }

    /** By the starkit convention, such a package is a program. */
    public static boolean isProgramPackage(String name) {
        return name.startsWith("app-");
    }

    public static boolean isProgramFolder(String folder) {
        return PROGRAM_FOLDER.matcher(folder).matches();
    }

    /** True for a script's name that says only that it is the program. */
    public static boolean isGeneric(String stem) {
        return GENERIC_STEMS.contains(plain(stem));
    }

    /** A project's name, without the version or branch that an archive's folder has. */
    public static String projectName(String folder) {
        return folder.replaceFirst("-(v?\\d[\\d.]*|master|main|trunk)$", "");
    }

    /** A name as it is compared with others: {@code tcl-foo}, {@code Foo.tcl} and {@code foo} are one. */
    public static String plain(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceAll("^tcl[-_]|[-_.]tcl$|[^a-z0-9]", "");
        return plain.isEmpty() ? name : plain;
    }

    static String stem(String path) {
        return Names.tail(path).replaceFirst("(?<=.)\\.\\w+$", "");
    }

    /**
     * How much a script looks like the program. Its project's name counts most, then "main", then a #! line or a usual
     * folder. Each folder down counts against it. {@code names} are the {@link #plain} names of the project.
     */
    public static int weightAsMainScript(SourceFile script, Collection<String> names, boolean sourcedByAnother) {
        String stem = plain(script.stem());
        String folder = script.folder();
        boolean alike =
                stem.length() > 2 && names.stream().anyMatch(name -> name.contains(stem) || stem.contains(name));
        boolean usesOthers = !script.files().sourcedNames().isEmpty()
                || !script.packages().required().isEmpty();
        return (isStarkitMain(script.path()) ? 6 : 0)
                + (names.contains(stem) ? 6 : alike ? 3 : 0)
                + (stem.equals("main") ? 5 : isGeneric(stem) ? 3 : 0)
                + (script.hasShebang() ? 3 : 0)
                + (script.top().acts() || script.top().guarded() ? 2 : 0)
                + (isProgramFolder(folder) ? 3 : 0)
                + (usesOthers ? 1 : 0)
                - (sourcedByAnother ? 6 : 0)
                - (HELPER_FOLDER.matcher(folder).matches() ? 3 : 0)
                - (folder.isEmpty() ? 0 : folder.split("/", -1).length);
    }
}
