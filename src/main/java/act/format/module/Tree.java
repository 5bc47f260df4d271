package act.format.module;

import static java.util.Objects.requireNonNull;

import act.base.binary.Libc;
import act.tcl.tclsh.Versions;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Files that are unpacked side by side into one directory, in the run-time cache or the data directory.
 *
 * @param origin the project-relative path that the tree's top stands for
 * @param target present if the tree is of use on one target only
 * @param optional the program works without it, so its target does not limit the module's
 * @param members the files, by their names in the tree
 * @param emptyFolders folders that no member implies
 * @param project present for the tree of {@code .dir}, which the listed scripts run from
 * @param extensions members to {@code load} at start, in order
 * @param systemLibraries what its native code needs from the target system
 * @param libc the C library that it needs
 */
public record Tree(
        String origin,
        Optional<Target> target,
        boolean optional,
        NavigableMap<String, Item> members,
        List<String> emptyFolders,
        Optional<Project> project,
        List<Index> indexes,
        List<Extension> extensions,
        List<String> systemLibraries,
        Libc libc) {

    /**
     * What the manifest says of the tree of {@code .dir}.
     *
     * @param installed it has a {@code .data} line, so the tree goes into the data directory and not the cache
     * @param keepsChanges it has {@code .data .}, so an upgrade keeps whatever the user changed, but for code
     * @param data the paths that belong to the user
     * @param workdir the folder that the program starts in
     */
    public record Project(
            boolean installed, boolean keepsChanges, List<Data> data, Optional<String> workdir, Uses uses) {}

    /**
     * What reading the program showed of the members of an installed tree, by their names in it.
     *
     * @param sourced those that it sources by name, whatever their ending
     * @param written those that it is seen to write
     */
    public record Uses(SortedSet<String> sourced, SortedSet<String> written) {
        public Uses() {
            this(new TreeSet<>(), new TreeSet<>());
        }
    }

    /** A {@code .data} path. The members within it are only what it starts as. */
    public record Data(String name, boolean folder) {}

    /** A {@code .load} library: the prefix of its Init function, and its member's name. */
    public record Extension(String prefix, String member) {}

    /** A member that tells Tcl of packages or commands. */
    public record Index(Kind kind, String member, List<Versions.Named> packages) {}

    /** What kind of index a member is. */
    public enum Kind {
        /** A pkgIndex.tcl whose packages are known. */
        SOURCED,
        /** One that an UNLISTED index above it may choose to read; it is read only if that did not. */
        COVERED,
        /** One whose packages cannot be known without running it. */
        UNLISTED,
        /** A .tm file. */
        MODULE,
        /** A tclIndex, whose folder goes on auto_path. */
        AUTOLOAD
    }

    /** The origin of trees that {@code .require} brought, or the folder above it. */
    public static final String REQUIRED = "_required";

    /** Stands for the project's root, and its parents, in a tree that also holds files from above it. */
    public static final String UNNAMED = "_project";

    /** How many folders lie between the tree's top and the project's root. */
    public int projectDepth() {
        return Names.levelsUp(origin + "/");
    }

    /** The project-relative path of a name in the tree. */
    public String pathOf(String name) {
        String top = origin;
        String rest = name;
        while (top.endsWith("..") && Names.within(UNNAMED, rest)) {
            top = Names.folder(top);
            rest = Names.below(UNNAMED, rest);
        }
        return Names.join(top, rest);
    }

    /** True for the tree of {@code .dir}, which the listed scripts run from. */
    public boolean isProjectTree() {
        return project.isPresent();
    }

    /** True if it goes into the data directory. */
    public boolean isInstalled() {
        return project.isPresent() && project.get().installed();
    }

    public Tree withNativeCode(NavigableMap<String, Item> newMembers, List<String> newSystemLibraries, Libc newLibc) {
        return new Tree(
                origin,
                target,
                optional,
                newMembers,
                emptyFolders,
                project,
                indexes,
                extensions,
                newSystemLibraries,
                newLibc);
    }

    /**
     * True for a member of the project's tree that an upgrade must replace, even if the user has changed it.
     *
     * @param isListed the manifest lists it as a script
     */
    public boolean isCode(String name, boolean isListed) {
        Uses uses = project.orElseThrow().uses();
        boolean isIndex = Names.isIndex(name);
        boolean isScript = isListed
                || name.endsWith(".tcl")
                || name.endsWith(".tm")
                || uses.sourced().contains(name);
        boolean isNative = !requireNonNull(members.get(name)).platform().isEmpty();
        return isIndex || ((isScript || isNative) && !uses.written().contains(name));
    }

    /** A copy for one target of a merged module. */
    public Tree onlyFor(Target only, Libc targetsLibc, boolean isOptional) {
        return new Tree(
                origin,
                Optional.of(only),
                isOptional,
                members,
                emptyFolders,
                project,
                indexes,
                extensions,
                systemLibraries,
                targetsLibc);
    }

    /** A tree with nothing in it yet. Its collections can be filled. */
    static Tree empty(String origin, Optional<Target> target, boolean optional, Libc libc) {
        return new Tree(
                origin,
                target,
                optional,
                new TreeMap<>(),
                new ArrayList<>(),
                Optional.empty(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                libc);
    }

    /** An empty tree says that the program needs no extension on a target, though it loads one on others. */
    public static Tree noExtensionFor(Target target, Libc libc) {
        return empty("", Optional.of(target), false, libc);
    }

    public boolean meansNoExtension() {
        return target.isPresent() && members.isEmpty() && project.isEmpty();
    }

    /** Notes which members the program sources and writes. The tests are given project-relative paths. */
    public Tree withUses(Predicate<String> isSourced, Predicate<String> isWritten) {
        Uses uses = new Uses();
        members.forEach((name, item) -> {
            if (isSourced.test(item.path())) {
                uses.sourced().add(name);
            }
            if (isWritten.test(item.path())) {
                uses.written().add(name);
            }
        });
        Project old = project.orElseThrow();
        return withProject(new Project(old.installed(), old.keepsChanges(), old.data(), old.workdir(), uses));
    }

    Tree withProject(Project newProject) {
        return new Tree(
                origin,
                target,
                optional,
                members,
                emptyFolders,
                Optional.of(newProject),
                indexes,
                extensions,
                systemLibraries,
                libc);
    }

    public boolean runs() {
        for (Item member : members.values()) {
            if (member.runs()) {
                return true;
            }
        }
        return false;
    }
}
