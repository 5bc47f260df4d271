package act.base.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The parts of an ELF file that the dynamic linker reads. */
final class Elf {
    static final int PT_LOAD = 1;
    static final int PT_DYNAMIC = 2;
    static final int PT_PHDR = 6;
    static final int DT_NULL = 0;
    static final int DT_NEEDED = 1;
    static final int DT_STRTAB = 5;
    static final int DT_STRSZ = 10;
    static final int DT_SONAME = 14;
    static final int DT_RPATH = 15;
    static final int DT_RUNPATH = 29;
    static final int DT_VERSYM = 0x6ffffff0;
    static final int DT_VERDEF = 0x6ffffffc;
    static final int DT_VERNEED = 0x6ffffffe;
    static final int DT_VERNEEDNUM = 0x6fffffff;
    private static final int SHT_NOBITS = 8;
    private static final int SHT_DYNSYM = 11;

    final BinaryFile image;
    /** The width of an address: 4 or 8. */
    final int word;

    final List<Segment> segments = new ArrayList<>();
    final List<Tag> tags = new ArrayList<>();
    final List<Section> sections = new ArrayList<>();

    /** A program header, which is at {@code header} in the file. */
    record Segment(long header, long type, long offset, long address, long fileSize, long memorySize, long alignment) {}

    /** An entry of the dynamic section, spare ones included, which is at {@code at} in the file. */
    record Tag(long at, long type, long value) {}

    record Section(long header, long type, long address, long offset, long size) {}

    /** The symbol versions that the file asks of one library. The record is at {@code at} in the file. */
    record VersionNeed(long at, String library, List<Version> versions) {}

    /** One of those versions. Symbols refer to it by its {@code index}. */
    record Version(long at, String name, int index) {}

    /**
     * An entry of the dynamic symbol table.
     *
     * @param at where it is in the file; it starts with the offset of its name
     * @param infoAt where the byte with its binding and type is
     */
    record Symbol(int number, long at, long infoAt, long nameAt, boolean defined) {}

    static boolean matches(BinaryFile image) throws IOException {
        return image.u8(0) == 0x7f && image.u8(1) == 'E' && image.u8(2) == 'L' && image.u8(3) == 'F';
    }

    Elf(BinaryFile image) throws IOException {
        this.image = image;
        word = image.u8(4) == 2 ? 8 : 4;
        image.setBigEndian(image.u8(5) == 2);
        long sizes = 30L + 3L * word;
        for (int i = 0; i < image.count(image.u16(sizes + 2), 1024); i++) {
            readSegment(address(24 + word) + (long) i * segmentSize());
        }
        for (int i = 0; i < image.u16(sizes + 6); i++) {
            long at = address(24 + 2L * word) + (long) i * image.u16(sizes + 4);
            sections.add(new Section(
                    at,
                    image.u32(at + 4),
                    address(at + 8 + word),
                    address(at + 8 + 2L * word),
                    address(at + 8 + 3L * word)));
        }
        // A statically linked program has none.
        Optional<Segment> dynamic = segments.stream()
                .filter(segment -> segment.type() == PT_DYNAMIC)
                .findFirst();
        for (int i = 0; dynamic.isPresent() && i < image.count(dynamic.get().fileSize() / (2L * word), 4096); i++) {
            long at = dynamic.get().offset() + 2L * word * i;
            tags.add(new Tag(at, address(at), address(at + word)));
        }
    }

    int segmentSize() {
        return word == 8 ? 56 : 32;
    }

    SharedLibrary describe() throws IOException {
        List<String> runpath = strings(DT_RUNPATH).isEmpty() ? strings(DT_RPATH) : strings(DT_RUNPATH);
        Map<String, List<String>> versions = new LinkedHashMap<>();
        for (VersionNeed need : versionNeeds()) {
            versions.put(
                    need.library(), need.versions().stream().map(Version::name).toList());
        }
        List<String> all = versions.values().stream().flatMap(List::stream).toList();
        return new SharedLibrary(
                new Platform(system(), processor()),
                strings(DT_SONAME).stream().findFirst().orElse(""),
                strings(DT_NEEDED),
                versions,
                runpath.stream()
                        .flatMap(entries -> Arrays.stream(entries.split(":", -1)))
                        .filter(entry -> !entry.isEmpty())
                        .map(entry -> entry.replace("${ORIGIN}", "$ORIGIN"))
                        .toList(),
                entryPoints(),
                system().equals("linux") ? Libc.of(strings(DT_NEEDED), all) : Libc.ANY,
                end() < image.size());
    }

    /** Where the last thing that its headers describe ends. */
    long end() throws IOException {
        long end = address(24 + 2L * word) + (long) sections.size() * image.u16(34L + 3L * word);
        for (Segment segment : segments) {
            end = Math.max(end, segment.offset() + segment.fileSize());
        }
        for (Section section : sections) {
            end = Math.max(end, section.type() == SHT_NOBITS ? 0 : section.offset() + section.size());
        }
        return end;
    }

    /** The file holds them as two linked lists: the libraries, and for each the versions. */
    List<VersionNeed> versionNeeds() throws IOException {
        List<VersionNeed> needs = new ArrayList<>();
        if (!has(DT_VERNEED)) {
            return needs;
        }
        long strings = stringTable();
        int total = 0;
        for (long at = offsetOf(tag(DT_VERNEED).value()), step = 1; step != 0; step = image.u32(at + 12), at += step) {
            List<Version> versions = new ArrayList<>();
            long entry = at + image.u32(at + 8);
            for (int i = 0; i < image.u16(at + 2); i++, entry += image.u32(entry + 12)) {
                versions.add(new Version(entry, image.string(strings + image.u32(entry + 8)), image.u16(entry + 6)));
                image.count(++total, 4096);
            }
            needs.add(new VersionNeed(at, image.string(strings + image.u32(at + 4)), versions));
            image.count(++total, 4096);
        }
        return needs;
    }

    /** The dynamic section up to its end mark. */
    List<Tag> usedTags() {
        return tags.stream().takeWhile(tag -> tag.type() != DT_NULL).toList();
    }

    boolean has(int type) {
        return usedTags().stream().anyMatch(tag -> tag.type() == type);
    }

    Tag tag(int type) throws IOException {
        return tags.stream().filter(tag -> tag.type() == type).findFirst().orElseThrow(BinaryFile.Malformed::new);
    }

    /** Where the dynamic string table is in the file. */
    long stringTable() throws IOException {
        return offsetOf(tag(DT_STRTAB).value());
    }

    long offsetOf(long address) throws IOException {
        for (Segment segment : segments) {
            if (segment.type() == PT_LOAD
                    && address >= segment.address()
                    && address - segment.address() < segment.fileSize()) {
                return segment.offset() + address - segment.address();
            }
        }
        throw new BinaryFile.Malformed();
    }

    private void readSegment(long at) throws IOException {
        segments.add(new Segment(
                at,
                image.u32(at),
                address(at + word),
                address(at + 2L * word),
                address(at + 4L * word),
                address(at + 5L * word),
                address(at + segmentSize() - word)));
    }

    private long address(long at) throws IOException {
        return image.number(at, word);
    }

    private List<String> strings(int type) throws IOException {
        List<String> values = new ArrayList<>();
        for (Tag tag : usedTags()) {
            if (tag.type() == type) {
                values.add(image.string(stringTable() + tag.value()));
            }
        }
        return values;
    }

    /** Empty if the file has no section headers, which alone say how many symbols there are. */
    Optional<List<Symbol>> symbols() throws IOException {
        for (Section section : sections) {
            if (section.type() == SHT_DYNSYM) {
                List<Symbol> symbols = new ArrayList<>();
                long table = stringTable();
                int size = word == 8 ? 24 : 16;
                for (int i = 0; i < image.count(section.size() / size, Integer.MAX_VALUE); i++) {
                    long at = section.offset() + (long) i * size;
                    long info = at + (word == 8 ? 4 : 12);
                    symbols.add(new Symbol(i, at, info, table + image.u32(at), image.u16(info + 2) != 0));
                }
                return Optional.of(symbols);
            }
        }
        return Optional.empty();
    }

    private Optional<Set<String>> entryPoints() throws IOException {
        Optional<List<Symbol>> symbols = symbols();
        Set<String> names = new TreeSet<>();
        for (Symbol symbol : symbols.orElse(List.of())) {
            String name = symbol.defined() ? image.string(symbol.nameAt()) : "";
            if (name.endsWith("_Init")) {
                names.add(name);
            }
        }
        return symbols.map(unused -> names);
    }

    /** Most ELF files name no system. They are then for the one that act runs on, if that uses ELF. */
    private String system() throws IOException {
        Platform host = Platform.current();
        return switch (image.u8(7)) {
            case 2 -> "netbsd";
            case 3 -> "linux";
            case 6 -> "sunos";
            case 9 -> "freebsd";
            case 12 -> "openbsd";
            default -> host.isWindows() || host.isMacos() ? "linux" : host.os();
        };
    }

    private String processor() throws IOException {
        return switch (image.u16(18)) {
            case 3 -> "ix86";
            case 40 -> "arm";
            case 62 -> "x86_64";
            case 183 -> "aarch64";
            default -> Platform.ANY;
        };
    }
}
