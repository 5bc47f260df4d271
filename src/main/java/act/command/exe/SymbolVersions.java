package act.command.exe;

import act.base.binary.Libc;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The versions that an ELF file asks of a library, such as {@code GCC_12.0.0}: a family, and then numbers. */
final class SymbolVersions {
    private static final String NUMBERS = "(?<=_)\\d{1,9}(\\.\\d{1,9}){0,5}$";

    /** That of the libgcc_s in RHEL 7, which has the oldest glibc that an executable runs on. */
    private static final String OLDEST_UNWINDER = "GCC_4.8.0";

    private SymbolVersions() {}

    /** True if a system has this version whenever its glibc is new enough for the file. */
    static boolean isImpliedByGlibc(String version) {
        return Libc.ofVersion(version).isGlibc()
                || (family(version).equals(family(OLDEST_UNWINDER)) && !isNewer(version, OLDEST_UNWINDER));
    }

    /** The newest of each family. */
    static List<String> newest(Collection<String> versions) {
        Map<String, String> byFamily = new TreeMap<>();
        for (String version : versions) {
            byFamily.merge(family(version), version, (one, other) -> isNewer(one, other) ? one : other);
        }
        return List.copyOf(byFamily.values());
    }

    private static String family(String version) {
        return version.replaceFirst(NUMBERS, "");
    }

    private static boolean isNewer(String one, String other) {
        return Arrays.compare(numbers(one), numbers(other)) > 0;
    }

    private static int[] numbers(String version) {
        return Arrays.stream(version.substring(family(version).length()).split("\\.", -1))
                .filter(number -> !number.isEmpty())
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
