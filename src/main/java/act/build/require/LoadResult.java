package act.build.require;

import java.util.Optional;

/** How the loading of a package ended. */
sealed interface LoadResult {
    /** Tcl's error message, if it failed. It is only for showing. */
    default Optional<String> error() {
        return Optional.empty();
    }

    /** The package was provided. */
    record Loaded() implements LoadResult {}

    /** Only its index was read. */
    record NotRun() implements LoadResult {}

    /** It raised an error. */
    sealed interface Raised extends LoadResult {
        String message();

        @Override
        default Optional<String> error() {
            return Optional.of(message());
        }
    }

    /** It required {@code name}, and Tcl found no such package. */
    record LacksPackage(String name, String message) implements Raised {}

    /** The system would not load one of its shared libraries, as when a library that it needs is not found. */
    record LacksLibrary(String message) implements Raised {}

    /** It raised any other error. */
    record Failed(String message) implements Raised {}

    /** tclsh never came back from it. */
    record Crashed() implements LoadResult {
        @Override
        public Optional<String> error() {
            return Optional.of("tclsh stopped or hung while loading it");
        }
    }
}
