package act.format.module;

import act.tcl.tclsh.TclList;

/**
 * Where a zlib stream lies in a module.
 *
 * @param crc the CRC-32 of its inflated bytes
 * @param digest names the stream's content, for members of trees; else ""
 */
public record Blob(long offset, long length, long crc, String digest) {
    /** The loader's form of it. */
    public TclList location() {
        return new TclList().add(offset).add(offset + length - 1).add(crc);
    }
}
