package act.base.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Makes an ELF file that was linked with a recent glibc load on glibc 2.17, by dropping the newer symbol versions that
 * it asks for. Nothing moves, so data that is attached to the file stays valid.
 *
 * <p>A version is dropped and not lowered, because an old dynamic linker insists that a versioned symbol come from the
 * library named. Many symbols have moved from libpthread or libdl into libc since.
 */
public final class GlibcEditor {
    public static final Libc OLDEST = new Libc("glibc", "2.17");

    private static final int NO_VERSION = 1;
    private static final int RECORD_SIZE = 16;
    private static final int SHT_GNU_VERNEED = 0x6ffffffe;

    private final Elf elf;
    private final ByteBuffer edited;
    private boolean isTranslated;

    /**
     * What became of a file.
     *
     * @param bytes the edited file; the original if there are {@code obstacles}, or if it needed no edit
     * @param before the glibc that the original needs
     * @param obstacles what it asks of a newer glibc that {@link GlibcSymbols} does not list
     * @param alwaysNeedsShim it now calls functions that only the shim has
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Outcome(byte[] bytes, Libc before, Set<String> obstacles, boolean alwaysNeedsShim) {
        public boolean wasEdited() {
            return before.isNewerThan(OLDEST) && obstacles.isEmpty();
        }
    }

    private GlibcEditor(Elf elf, byte[] file) {
        this.elf = elf;
        edited = ByteBuffer.wrap(file.clone()).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** True for the platforms that the shim is written for. */
    public static boolean serves(Platform platform) {
        return List.of("linux-x86_64", "linux-aarch64").contains(platform.toString());
    }

    /** {@code file} is a whole ELF file, for a platform that this {@link #serves}. */
    public static Outcome lower(byte[] file) throws IOException {
        Elf elf = new Elf(BinaryFile.of(file));
        Libc before = elf.describe().libc();
        if (!before.isNewerThan(OLDEST)) {
            return new Outcome(file, before, Set.of(), false);
        }
        GlibcEditor editor = new GlibcEditor(elf, file);
        Set<String> obstacles = editor.dropFromSymbols();
        if (!obstacles.isEmpty()) {
            return new Outcome(file, before, obstacles, false);
        }
        editor.dropFromNeeds();
        return new Outcome(editor.edited.array(), before, obstacles, editor.isTranslated);
    }

    private static boolean isTooNew(Elf.Version version) {
        return Libc.ofVersion(version.name()).isNewerThan(OLDEST);
    }

    private Set<String> dropFromSymbols() throws IOException {
        Set<String> obstacles = new TreeSet<>();
        Map<Integer, Elf.Version> tooNew = new HashMap<>();
        for (Elf.VersionNeed need : elf.versionNeeds()) {
            for (Elf.Version version : need.versions()) {
                // These stand for a feature of the dynamic linker, or for glibc's insides, and not for a function.
                if (version.name().matches("GLIBC_(ABI_.*|PRIVATE)")) {
                    obstacles.add(version.name());
                } else if (isTooNew(version)) {
                    tooNew.put(version.index(), version);
                }
            }
        }
        Optional<List<Elf.Symbol>> symbols = elf.symbols();
        if (symbols.isEmpty() || needsSection().isEmpty()) {
            return Set.of("symbols that act cannot read");
        }
        String library = elf.describe().ownName();
        long versions = elf.offsetOf(elf.tag(Elf.DT_VERSYM).value());
        for (Elf.Symbol symbol : symbols.get()) {
            long at = versions + 2L * symbol.number();
            if (tooNew.containsKey(elf.image.u16(at) & 0x7fff)) {
                String name = elf.image.string(symbol.nameAt());
                if (!GlibcSymbols.isSafe(name, library)) {
                    obstacles.add(name);
                }
                if (GlibcSymbols.TRANSLATED.contains(name)) {
                    edited.putInt((int) symbol.at(), edited.getInt((int) symbol.at()) + 1);
                    isTranslated = true;
                }
                edited.putShort((int) at, (short) NO_VERSION);
            }
        }
        return obstacles;
    }

    /** The section that lists the needed versions, if it has room for all of them. */
    private Optional<Elf.Section> needsSection() throws IOException {
        long start = elf.offsetOf(elf.tag(Elf.DT_VERNEED).value());
        long size = elf.versionNeeds().stream()
                .mapToLong(need -> RECORD_SIZE * (1L + need.versions().size()))
                .sum();
        return elf.sections.stream()
                .filter(section -> section.type() == SHT_GNU_VERNEED && section.offset() == start)
                .filter(section -> section.size() >= size && section.size() <= elf.image.size() - start)
                .findFirst();
    }

    /** Writes the list of needed versions again, in its own place, with only the old ones. */
    private void dropFromNeeds() throws IOException {
        List<Elf.VersionNeed> kept = new ArrayList<>();
        for (Elf.VersionNeed need : elf.versionNeeds()) {
            List<Elf.Version> old = need.versions().stream()
                    .filter(version -> !isTooNew(version))
                    .toList();
            if (!old.isEmpty()) {
                kept.add(new Elf.VersionNeed(need.at(), need.library(), old));
            }
        }
        Elf.Section section = needsSection().orElseThrow();
        edited.position((int) section.offset());
        for (int i = 0; i < kept.size(); i++) {
            List<Elf.Version> versions = kept.get(i).versions();
            edited.put(elf.image.bytes(kept.get(i).at(), 2))
                    .putShort((short) versions.size())
                    .put(elf.image.bytes(kept.get(i).at() + 4, 4))
                    .putInt(RECORD_SIZE)
                    .putInt(i + 1 < kept.size() ? RECORD_SIZE * (1 + versions.size()) : 0);
            for (int j = 0; j < versions.size(); j++) {
                edited.put(elf.image.bytes(versions.get(j).at(), 12)).putInt(j + 1 < versions.size() ? RECORD_SIZE : 0);
            }
        }
        int unused = (int) (section.offset() + section.size()) - edited.position();
        edited.put(edited.position(), new byte[unused]);
        // The section header's sh_size and sh_info.
        edited.putLong((int) section.header() + 32, edited.position() - section.offset());
        edited.putInt((int) section.header() + 44, kept.size());
        recount(kept.size());
    }

    /** The dynamic linker cannot take an empty list, nor symbols' versions with no list of any kind. */
    private void recount(int libraries) {
        List<Elf.Tag> tags = elf.usedTags();
        edited.position((int) tags.get(0).at());
        int written = 0;
        for (Elf.Tag tag : tags) {
            boolean isOfNeeds = tag.type() == Elf.DT_VERNEED
                    || tag.type() == Elf.DT_VERNEEDNUM
                    || (tag.type() == Elf.DT_VERSYM && !elf.has(Elf.DT_VERDEF));
            if (libraries > 0 || !isOfNeeds) {
                edited.putLong(tag.type()).putLong(tag.type() == Elf.DT_VERNEEDNUM ? libraries : tag.value());
                written++;
            }
        }
        edited.put(new byte[RECORD_SIZE * (tags.size() - written)]);
    }
}
