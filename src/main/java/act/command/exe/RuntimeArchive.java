package act.command.exe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.Workers;
import act.format.module.Names;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** A runtime's files as the launcher reads them. {@code bytes} are deflated blocks, and then {@code index}. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RuntimeArchive(byte[] bytes, byte[] index) {
    /** The many small files that a run reads one or two of. They compress far better together. */
    private static final Pattern SHARES_BLOCKS = Pattern.compile("(zoneinfo|lib/tcl/tzdata|lib/\\w+/msgs|licenses)/.*");

    /** Every start reads these, and inflating them would add a twentieth to its time. */
    private static final List<String> STORED_AS_THEY_ARE =
            List.of("lib/tcl/init.tcl", "start.tcl", "run.tcl", "launch/tcl", "launch/glibc");

    /** The best level saves a hundredth of the size, and takes four times as long. */
    private static final int LEVEL = 5;

    private static final int SHARED_BLOCK_SIZE = 64 << 10;
    private static final int RECORD_SIZE = 16;
    private static final int NO_BLOCK = -1;

    private record Place(int block, int start, int size) {}

    static RuntimeArchive of(NavigableMap<String, byte[]> files) throws IOException {
        List<ByteArrayOutputStream> blocks = new ArrayList<>();
        Map<String, Place> byContent = new HashMap<>();
        // In the order of their bytes, which is how the launcher compares names.
        NavigableMap<String, Place> places =
                new TreeMap<>(Comparator.comparing(name -> name.getBytes(UTF_8), Arrays::compareUnsigned));
        boolean open = false;
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            byte[] content = file.getValue();
            String key = new String(content, ISO_8859_1);
            if (!byContent.containsKey(key)) {
                boolean shares = SHARES_BLOCKS.matcher(file.getKey()).matches();
                if (!shares || !open || blocks.get(blocks.size() - 1).size() >= SHARED_BLOCK_SIZE) {
                    blocks.add(new ByteArrayOutputStream());
                }
                open = shares;
                byContent.put(
                        key,
                        new Place(
                                blocks.size() - 1, blocks.get(blocks.size() - 1).size(), content.length));
                blocks.get(blocks.size() - 1).writeBytes(content);
            }
            places.put(file.getKey(), byContent.get(key));
            for (String folder = Names.folder(file.getKey()); !folder.isEmpty(); folder = Names.folder(folder)) {
                places.put(folder, new Place(NO_BLOCK, 0, 0));
            }
        }
        Set<ByteArrayOutputStream> stored = STORED_AS_THEY_ARE.stream()
                .map(places::get)
                .filter(Objects::nonNull)
                .map(place -> blocks.get(place.block()))
                .collect(Collectors.toSet());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<Integer> offsets = new ArrayList<>();
        for (byte[] block :
                Workers.map(blocks, each -> pack(each, stored.contains(each) ? Deflater.NO_COMPRESSION : LEVEL))) {
            offsets.add(out.size());
            out.writeBytes(block);
        }
        byte[] index = index(places, offsets);
        out.writeBytes(index);
        return new RuntimeArchive(out.toByteArray(), index);
    }

    private static int crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    private static byte[] pack(ByteArrayOutputStream block, int level) throws IOException {
        byte[] bytes = block.toByteArray();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(level, true);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            out.write(bytes);
        } finally {
            deflater.end();
        }
        return ByteBuffer.allocate(12 + packed.size())
                .putInt(packed.size())
                .putInt(bytes.length)
                .putInt(crc(bytes))
                .put(packed.toByteArray())
                .array();
    }

    private static byte[] index(Map<String, Place> places, List<Integer> offsets) {
        ByteBuffer records =
                ByteBuffer.allocate(4 + RECORD_SIZE * places.size()).putInt(places.size());
        ByteArrayOutputStream names = new ByteArrayOutputStream();
        places.forEach((name, place) -> {
            records.putInt(records.capacity() + names.size())
                    .putInt(place.block() == NO_BLOCK ? NO_BLOCK : offsets.get(place.block()))
                    .putInt(place.start())
                    .putInt(place.size());
            names.writeBytes((name + '\0').getBytes(UTF_8));
        });
        return ByteBuffer.allocate(records.capacity() + names.size())
                .put(records.array())
                .put(names.toByteArray())
                .array();
    }
}
