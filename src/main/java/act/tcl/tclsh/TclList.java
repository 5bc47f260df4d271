package act.tcl.tclsh;

import java.util.Collection;
import java.util.HexFormat;

/** Builds a Tcl list. All data that act hands to Tcl is quoted here. */
public final class TclList {
    private final StringBuilder text = new StringBuilder();

    public static TclList of(Collection<String> elements) {
        TclList list = new TclList();
        for (String element : elements) {
            list.add(element);
        }
        return list;
    }

    /** Adds one word that stands for exactly this text, in a list or a script, and inside braces too. */
    public TclList add(String value) {
        separate();
        if (value.isEmpty()) {
            text.append("{}");
        }
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c < ' ' || c == 0x7f) {
                text.append("\\u00").append(HexFormat.of().toHexDigits((byte) c));
            } else if (" \"#$;[\\]{}".indexOf(c) >= 0) {
                text.append('\\').append(c);
            } else {
                text.append(c);
            }
        }
        return this;
    }

    public TclList add(long value) {
        separate().append(value);
        return this;
    }

    public TclList add(boolean value) {
        return add(value ? 1 : 0);
    }

    public TclList add(TclList nested) {
        separate().append('{').append(nested.text).append('}');
        return this;
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** The same list, for a file whose encoding is not known. */
    public String toAscii() {
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            ascii.append(c < 0x80 ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
        }
        return ascii.toString();
    }

    private StringBuilder separate() {
        return text.isEmpty() ? text : text.append(' ');
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
