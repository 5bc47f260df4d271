package act.build.toolchain;

import act.format.module.Names;
import act.project.workspace.Project;

/** What a file's name says of its part in a native build. */
enum SourceKind {
    /** A compiler makes an object of it. */
    COMPILED,
    HEADER,
    SCRIPT,
    /** A test, a document or the manifest, which no build uses. */
    UNUSED,
    OTHER;

    static SourceKind of(String path) {
        return switch (path.substring(path.lastIndexOf('.') + 1)) {
            case "c", "cc", "cpp", "cxx", "m", "mm" -> COMPILED;
            case "h", "hh", "hpp", "hxx", "inc", "inl", "def" -> HEADER;
            case "tcl", "tm" -> SCRIPT;
            case "test", "md", "log" -> UNUSED;
            default -> Names.tail(path).equals(Project.USUAL_MANIFEST) ? UNUSED : OTHER;
        };
    }

    boolean isCode() {
        return this == COMPILED || this == HEADER;
    }

    boolean isScriptOrUnused() {
        return this == SCRIPT || this == UNUSED;
    }
}
