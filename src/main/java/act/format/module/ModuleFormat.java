package act.format.module;

/** The numbers and marks that the reader and the writer of modules must agree on. */
public final class ModuleFormat {
    /** The format that this act writes. */
    public static final int CURRENT = 4;

    /** What follows the header: the end of text for Tcl, then a mark that act 0.1's modules lack. */
    public static final String MARK = "\u001aact";

    public static final int LARGEST_CATALOG = 64 << 20;

    private ModuleFormat() {}
}
