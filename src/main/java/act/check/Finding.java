package act.check;

/**
 * Something that another machine would lack.
 *
 * @param line the manifest line that cures it, or ""
 * @param note what else the author must know or do, or ""
 */
record Finding(String message, String line, String note) {}
