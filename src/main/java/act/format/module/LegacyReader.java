package act.format.module;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.binary.Libc;
import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.host.Scratch;
import act.format.module.Bundle.Asset;
import act.format.module.Bundle.Listed;
import act.format.module.Bundle.Script;
import act.format.module.Tree.Extension;
import act.tcl.script.ScriptText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a module of act 0.1: header lines, each followed by a zlib stream. Its scripts have no names, so get some. */
final class LegacyReader {
    private static final int LONGEST_LINE = 4096;
    /** act 0.1 held each file in one Tcl value. */
    private static final long LARGEST_FILE = Integer.MAX_VALUE;

    private final ModuleFile file;
    private final List<Script> sources = new ArrayList<>();
    private final Map<String, List<Script>> packages = new LinkedHashMap<>();
    private final Map<String, String> versions = new HashMap<>();
    private final List<Asset> assets = new ArrayList<>();
    private final List<Tree> trees = new ArrayList<>();
    private long position;

    LegacyReader(ModuleFile file, long start) {
        this.file = file;
        position = start;
    }

    Bundle read() throws IOException {
        body(line());
        for (int records = 0; position < file.size(); records++) {
            if (records > Bundle.MOST_FILES) {
                throw file.damaged("it has more than " + Bundle.MOST_FILES + " records");
            }
            String line = line();
            int space = line.indexOf(' ');
            if (space > 0) {
                entry(line.substring(0, space), line.substring(space + 1));
            } else if (!line.isEmpty()) {
                throw malformed();
            }
        }
        List<Listed> listed = new ArrayList<>();
        packages.forEach((name, scripts) -> listed.add(new Listed(name, versions.getOrDefault(name, ""), scripts)));
        return new Bundle(Bundle.Program.UNNAMED, sources, listed, assets, trees, List.of());
    }

    private void entry(String key, String value) throws IOException {
        int equals = value.lastIndexOf('=');
        String name = value.substring(0, Math.max(0, equals));
        String after = value.substring(equals + 1);
        switch (key) {
            case ".vsn" -> versions.put(name, after);
            case ".source" -> sources.add(script("source-" + (sources.size() + 1) + ".tcl", value));
            case ".asset" -> assets.add(new Asset(name, new Item(tame(name), false, "", body(after))));
            case ".load" -> library(name, body(after));
            default -> {
                if (key.startsWith(".")) {
                    throw malformed();
                }
                List<Script> scripts = packages.computeIfAbsent(key, unused -> new ArrayList<>());
                scripts.add(script(tame(key.replace("::", "/") + "-" + (scripts.size() + 1) + ".tcl"), value));
            }
        }
    }

    private Script script(String path, String length) throws IOException {
        return new Script(new Item(path, false, "", body(length)), ScriptText.Encoding.UTF8, false);
    }

    private void library(String name, Content content) throws IOException {
        Optional<Platform> platform;
        try (Scratch scratch = new Scratch();
                InputStream in = content.open()) {
            Path copy = scratch.newFile();
            Files.copy(in, copy);
            platform = SharedLibrary.read(copy).map(SharedLibrary::platform);
        }
        String member = Names.tail(
                tame(platform.map(known -> known.libraryNames(name).get(0)).orElse(name + ".bin")));
        Item item = new Item(member, false, platform.map(Platform::toString).orElse(""), content);
        Tree tree = Tree.empty("", platform.map(known -> new Target(known, Platform.ANY, false)), false, Libc.ANY);
        tree.members().put(member, item);
        tree.extensions().add(new Extension(name, member));
        trees.add(tree);
    }

    /** act 0.1 stored whatever path the manifest had. */
    private static String tame(String path) {
        List<String> parts = new ArrayList<>();
        for (String part : path.replace('\0', '_').split("[/\\\\]", -1)) {
            if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part.equals("..") ? "_parent" : part.replace(':', '_'));
            }
        }
        return parts.isEmpty() ? "_" : String.join("/", parts);
    }

    private Content body(String digits) throws IOException {
        if (!digits.matches("[0-9]{1,10}") || Long.parseLong(digits) >= file.size() - position) {
            throw file.damaged("it is cut short");
        }
        long start = position;
        long length = Long.parseLong(digits);
        position += length;
        try (InputStream in = file.inflate(start, length, LARGEST_FILE)) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            if (!line().isEmpty()) {
                throw malformed();
            }
            return file.stream(start, length, size);
        }
    }

    /** act 0.1 wrote one byte for each character, so a name is Latin-1 unless its manifest was misread as that. */
    private String line() throws IOException {
        byte[] bytes = file.read(position, LONGEST_LINE);
        int end = new String(bytes, ISO_8859_1).indexOf('\n');
        if (end < 0) {
            throw malformed();
        }
        position += end + 1;
        String line = new String(bytes, 0, end, UTF_8);
        return line.indexOf(0xfffd) < 0 ? line : new String(bytes, 0, end, ISO_8859_1);
    }

    private Failure malformed() {
        return file.damaged("a record is not valid at byte " + position);
    }
}
