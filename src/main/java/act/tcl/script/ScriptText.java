package act.tcl.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;

/**
 * A script's text as {@code source} reads it: up to a 0x1A, with no byte-order mark and with LF line ends.
 *
 * @param encoding what the bytes were
 * @param raw the bytes needed one of those three changes
 */
public record ScriptText(String text, Encoding encoding, boolean raw) {
    /** Bytes that are not UTF-8 are taken for Latin-1. */
    public enum Encoding {
        UTF8,
        LATIN1,
        ASCII
    }

    public boolean latin1() {
        return encoding == Encoding.LATIN1;
    }

    public static ScriptText of(byte[] bytes) {
        String whole = new String(bytes, ISO_8859_1);
        if (isPlain(bytes)) {
            return new ScriptText(whole, Encoding.ASCII, false);
        }
        int start = whole.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
        int stop = whole.indexOf(0x1a);
        int length = (stop < 0 ? bytes.length : stop) - start;
        String text = new String(bytes, start, length, UTF_8);
        boolean latin1 = text.indexOf(0xfffd) >= 0 && !isUtf8(ByteBuffer.wrap(bytes, start, length));
        if (latin1) {
            text = whole.substring(start, start + length);
        }
        Encoding encoding =
                latin1 ? Encoding.LATIN1 : start == 0 && text.length() == length ? Encoding.ASCII : Encoding.UTF8;
        boolean returns = text.indexOf('\r') >= 0;
        if (returns) {
            text = text.replace("\r\n", "\n").replace('\r', '\n');
        }
        return new ScriptText(text, encoding, returns || length < bytes.length);
    }

    /** True if the file was saved as UTF-16, which Tcl cannot source. */
    public boolean isUtf16() {
        return latin1() && (text.startsWith("\u00ff\u00fe") || text.startsWith("\u00fe\u00ff"));
    }

    /** Most scripts are ASCII with LF line ends, which one pass can tell, eight bytes at a time. */
    private static boolean isPlain(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
        long ones = 0x0101010101010101L;
        long found = 0;
        int at = 0;
        for (; at + Long.BYTES <= bytes.length; at += Long.BYTES) {
            long word = buffer.getLong(at);
            // Among ASCII bytes, subtracting 1 sets a top bit only if one of them is zero.
            found |= word | ((word ^ (ones * '\r')) - ones) | ((word ^ (ones * 0x1a)) - ones);
        }
        for (; at < bytes.length; at++) {
            found |= bytes[at] == '\r' || bytes[at] == 0x1a ? -1 : bytes[at];
        }
        return (found & (ones << 7)) == 0;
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
