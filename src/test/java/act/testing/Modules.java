package act.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.Console;
import act.format.module.Bundle;
import act.format.module.Bundle.Asset;
import act.format.module.Bundle.Script;
import act.format.module.Content;
import act.format.module.Item;
import act.format.module.ModuleFile;
import act.format.module.ModuleReader;
import act.format.writer.ModuleWriter;
import act.tcl.script.ScriptText;
import act.tcl.tclsh.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Modules in memory. */
public final class Modules {
    public static final Console SILENT = new Console(
            new PrintStream(OutputStream.nullOutputStream()), System.err, Console.Verbosity.QUIET, Console.Screen.NONE);

    private Modules() {}

    public static Item item(String path, byte[] bytes) {
        return new Item(path, false, "", new Content() {
            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public InputStream open() {
                return new ByteArrayInputStream(bytes);
            }
        });
    }

    public static Bundle program(String script, List<Asset> assets) {
        return new Bundle(
                new Bundle.Program("m", Shell.TCLSH),
                List.of(new Script(item("main.tcl", script.getBytes(UTF_8)), ScriptText.Encoding.UTF8, false)),
                List.of(),
                assets,
                List.of(),
                List.of());
    }

    public static byte[] write(Bundle bundle) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ModuleWriter.write(bundle, out, SILENT);
        return out.toByteArray();
    }

    public static ModuleReader read(byte[] bytes) throws IOException {
        return new ModuleReader(new ModuleFile(new SeekableInMemoryByteChannel(bytes), "m.tm"));
    }

    /** A module in act 0.1's format. Each record is a header, where %d is its length, and then its text. */
    public static byte[] legacy(String... headersAndTexts) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        legacyRecord("#!/bin/sh\n\u001a%d", "# loader", out);
        out.write('\n');
        for (int i = 0; i < headersAndTexts.length; i += 2) {
            legacyRecord(headersAndTexts[i], headersAndTexts[i + 1], out);
        }
        return out.toByteArray();
    }

    private static void legacyRecord(String header, String text, ByteArrayOutputStream out) throws IOException {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (OutputStream zlib = new DeflaterOutputStream(deflated)) {
            zlib.write(text.getBytes(UTF_8));
        }
        out.write((header.formatted(deflated.size()) + "\n").getBytes(UTF_8));
        deflated.writeTo(out);
        out.write('\n');
    }
}
