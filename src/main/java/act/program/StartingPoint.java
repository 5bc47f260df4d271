package act.program;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * Where a reading starts, and how far it may go.
 *
 * @param scripts those that surely run; the last is the one that {@code $argv0} names
 * @param packages those that a library's users will require
 * @param perhaps scripts that may run though nothing leads to them
 * @param supplied the packages that are found with no help from the program
 * @param scope the files that a guess may reach
 * @param workdir the folder that the program is started in
 */
public record StartingPoint(
        List<SourceFile> scripts,
        List<String> packages,
        List<SourceFile> perhaps,
        PackageProviders supplied,
        Collection<String> scope,
        Optional<String> workdir,
        Depth depth) {

    /** How much of a package is followed. */
    public enum Depth {
        /** Everything, to decide what a module should hold. */
        WHOLE,
        /** Of a ready-made library, only what runs as it loads. Its procedures often serve features that nobody uses. */
        LIBRARIES_AS_THEY_LOAD,
        /** The same, and no paths of the packages, which have no files near them when there is no {@code .dir}. */
        PACKAGES_IN_MEMORY
    }

    Optional<SourceFile> main() {
        return scripts.isEmpty() ? Optional.empty() : Optional.of(scripts.get(scripts.size() - 1));
    }

    String mainFolder() {
        return scripts.isEmpty() ? "" : scripts.get(scripts.size() - 1).folder();
    }
}
