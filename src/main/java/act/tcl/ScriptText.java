package act.tcl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/**
 * A script's text as {@code source} reads it: up to a 0x1A, with no byte-order mark and with LF line ends.
 *
 * @param latin1 the bytes were not UTF-8
 * @param raw the bytes needed one of those three changes
 */
public record ScriptText(String text, boolean latin1, boolean raw) {
    public static ScriptText of(byte[] bytes) {
        String whole = new String(bytes, ISO_8859_1);
        int start = whole.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
        int stop = whole.indexOf(0x1a);
        int length = (stop < 0 ? bytes.length : stop) - start;
        String text = new String(bytes, start, length, UTF_8);
        boolean latin1 = text.indexOf(0xfffd) >= 0 && !isUtf8(ByteBuffer.wrap(bytes, start, length));
        if (latin1) {
            text = whole.substring(start, start + length);
        }
        boolean returns = text.indexOf('\r') >= 0;
        if (returns) {
            text = text.replace("\r\n", "\n").replace('\r', '\n');
        }
        return new ScriptText(text, latin1, returns || length < bytes.length);
    }

    /** True if the file was saved as UTF-16, which Tcl cannot source. */
    public boolean isUtf16() {
        return latin1 && (text.startsWith("\u00ff\u00fe") || text.startsWith("\u00fe\u00ff"));
    }

    private static boolean isUtf8(ByteBuffer bytes) {
        try {
            UTF_8.newDecoder().decode(bytes);
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
