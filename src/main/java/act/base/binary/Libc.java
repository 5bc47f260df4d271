package act.base.binary;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The C library that Linux code needs.
 *
 * @param name {@code glibc}, {@code musl}, or "" if the code does not say
 * @param floor the oldest glibc that will do, such as {@code 2.33}, or ""
 */
public record Libc(String name, String floor) {
    public static final Libc ANY = new Libc("", "");
    public static final Libc MUSL = new Libc("musl", "");

    private static final Pattern VERSION = Pattern.compile("GLIBC_(\\d{1,3}\\.\\d{1,3})");

    private static final Pattern PART = Pattern.compile("(ld-.*|ld64|libc\\.musl-\\w+|libnss_\\w+"
            + "|lib(c|m|mvec|dl|pthread|rt|util|anl|resolv|thread_db|BrokenLocale))\\.so.*|libnsl\\.so\\.1");

    /** Versions that stand for a feature of the dynamic linker, with the first release that has each. */
    private static final Map<String, String> FEATURES = Map.of(
            "GLIBC_ABI_DT_RELR", "GLIBC_2.36",
            "GLIBC_ABI_DT_X86_64_PLT", "GLIBC_2.43",
            "GLIBC_ABI_GNU_TLS", "GLIBC_2.43",
            "GLIBC_ABI_GNU2_TLS", "GLIBC_2.43");

    /** From the libraries that an ELF file needs, and the symbol versions that it asks of them. */
    static Libc of(List<String> needed, List<String> versions) {
        if (needed.stream().anyMatch(name -> name.equals("libc.so") || name.startsWith("libc.musl-"))) {
            return MUSL;
        }
        Libc libc = needed.contains("libc.so.6") ? new Libc("glibc", "") : ANY;
        for (String version : versions) {
            libc = libc.and(ofVersion(version));
        }
        return libc;
    }

    /** The glibc that brought a symbol version such as {@code GLIBC_2.33}; ANY for another library's version. */
    public static Libc ofVersion(String version) {
        Matcher number = VERSION.matcher(FEATURES.getOrDefault(version, version));
        return number.lookingAt() ? new Libc("glibc", number.group(1)) : ANY;
    }

    /** True for a file of a C library, such as libm.so.6. It works only with the dynamic linker that it came with. */
    public static boolean isPartOfOne(String fileName) {
        return PART.matcher(fileName).matches();
    }

    public boolean isGlibc() {
        return name.equals("glibc");
    }

    public boolean isNewerThan(Libc other) {
        return name.equals(other.name) && rank() > other.rank();
    }

    /** What serves both; where the two cannot agree, this one. */
    public Libc and(Libc other) {
        return name.isEmpty() || other.isNewerThan(this) ? other : this;
    }

    private int rank() {
        String[] parts = floor.split("\\.", -1);
        return floor.isEmpty() ? 0 : Integer.parseInt(parts[0]) * 1000 + Integer.parseInt(parts[1]);
    }

    @Override
    public String toString() {
        return (name + " " + floor).strip();
    }
}
