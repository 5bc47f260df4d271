package act.command.exe;

import act.base.binary.Libc;
import act.base.binary.SharedLibrary;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the file name of a shared library says about carrying it. */
final class LibraryNames {
    /** glibc opens it by this name when a thread ends. */
    static final String UNWINDER = "libgcc_s.so.1";

    private static final Pattern WINDOWS_API_SET = Pattern.compile("(api|ext)-ms-.*\\.dll");
    private static final Set<String> OF_WINDOWS =
            Arrays.stream("""
            activeds advapi32 authz avicap32 avifil32 avrt bcrypt bcryptprimitives bthprops cabinet cfgmgr32 combase
            comctl32 comdlg32 credui crypt32 cryptui d2d1 d3d9 d3d11 d3d12 dbghelp ddraw dhcpcsvc dinput8 dnsapi dsound
            dwmapi dwrite dxgi gdi32 gdiplus glu32 hid httpapi imagehlp imm32 iphlpapi kernel32 kernelbase ktmw32 mapi32
            mf mfplat mfreadwrite mpr msacm32 mscoree msi msimg32 msvcrt msvfw32 mswsock ncrypt netapi32 normaliz ntdll
            ntdsapi odbc32 odbccp32 ole32 oleacc oleaut32 opengl32 pdh powrprof propsys psapi rasapi32 rpcrt4 secur32
            setupapi shcore shell32 shlwapi sspicli ucrtbase urlmon user32 userenv usp10 uxtheme version wevtapi
            windowscodecs winhttp wininet winmm winscard winspool wintrust winusb wlanapi wldap32 ws2_32 wsock32 wtsapi32
            """.strip().split("\\s+", -1)).collect(Collectors.toUnmodifiableSet());

    private static final Pattern OF_VISUAL_CPP = Pattern.compile("(?i)(vcruntime|msvc[pr]|concrt|vcomp)\\d.*\\.dll");

    private static final Pattern OF_THE_MACHINE =
            Pattern.compile("lib(X[\\w-]+|xcb[\\w-]*|E?GL\\w*|OpenGL|gbm|drm|vulkan"
                    + "|wayland-\\w+|fontconfig|freetype|asound|jack|pam|systemd|udev|dbus-1)\\.so.*");

    private LibraryNames() {}

    /** True for a part of the C library or of the operating system, which every target has. */
    static boolean isAlwaysThere(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Libc.isPartOfOne(name)
                || WINDOWS_API_SET.matcher(lower).matches()
                || (lower.matches(".*\\.(dll|drv|cpl)") && OF_WINDOWS.contains(lower.substring(0, lower.length() - 4)));
    }

    /** True for one that must match the target's display, devices, accounts or services. */
    static boolean isOfTheMachine(String name) {
        return OF_THE_MACHINE.matcher(name).matches();
    }

    static boolean isOfVisualCpp(String name) {
        return OF_VISUAL_CPP.matcher(name).matches();
    }

    /** True if both are Tcl's library, or both are Tk's. */
    static boolean areOneKit(String one, String other) {
        return SharedLibrary.isTclItself(one)
                && SharedLibrary.isTclItself(other)
                && one.toLowerCase(Locale.ROOT).contains("tk")
                        == other.toLowerCase(Locale.ROOT).contains("tk");
    }

    /** The name that a copy had before {@link #madePrivate}. */
    static String usual(String name) {
        return name.replaceFirst("-act(?=\\.so|$)", "");
    }

    /** {@code libz.so.1} becomes {@code libz-act.so.1}, which no library of the target asks for. */
    static String madePrivate(String name) {
        int ending = name.indexOf(".so");
        return ending < 0 ? name + "-act" : name.substring(0, ending) + "-act" + name.substring(ending);
    }
}
