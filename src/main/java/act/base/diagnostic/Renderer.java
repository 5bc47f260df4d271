package act.base.diagnostic;

import act.base.diagnostic.Diagnostic.Severity;

/** Turns diagnostics into the text that compilers print. */
public record Renderer(boolean colour) {
    private static final int LONGEST_SHOWN_LINE = 200;

    public String render(Diagnostic diagnostic) {
        Location at = diagnostic.location();
        StringBuilder text = new StringBuilder(paint("1", printable(at + ":")))
                .append(' ')
                .append(diagnostic.severity() == Severity.ERROR ? paint("1;31", "error:") : paint("1;35", "warning:"))
                .append(' ')
                .append(printable(diagnostic.message()))
                .append('\n');
        if (at.line() > 0 && at.text().length() <= LONGEST_SHOWN_LINE) {
            text.append(printable(at.text())).append('\n').append(underline(at)).append('\n');
        }
        for (String note : diagnostic.notes()) {
            text.append(paint("1", "note:")).append(' ').append(printable(note)).append('\n');
        }
        return text.toString();
    }

    /** Replaces the control characters with which a file's text could drive a terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text);
        for (int i = 0; i < shown.length(); i++) {
            char c = shown.charAt(i);
            if (Character.isISOControl(c) && c != '\t' && c != '\n') {
                shown.setCharAt(i, '?');
            }
        }
        return shown.toString();
    }

    private String underline(Location at) {
        StringBuilder indent = new StringBuilder();
        int start = Math.min(at.column() - 1, at.text().length());
        for (int i = 0; i < start; i++) {
            indent.append(at.text().charAt(i) == '\t' ? '\t' : ' ');
        }
        int width = Math.min(at.width(), at.text().length() - start);
        return indent + paint("32", "^" + "~".repeat(Math.max(0, width - 1)));
    }

    private String paint(String style, String text) {
        return colour ? "\033[" + style + "m" + text + "\033[0m" : text;
    }
}
