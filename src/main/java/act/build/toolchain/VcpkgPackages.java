package act.build.toolchain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.diagnostic.Spelling;
import act.base.host.Folders;
import act.format.module.Digest;
import act.project.manifest.PackageList;
import act.project.manifest.TextFile;
import act.project.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a vcpkg has installed for a project, by its own records. */
record VcpkgPackages(Vcpkg vcpkg) {
    /** Changes when a package of the build's triplet comes, goes or is built again. */
    String fingerprint() throws IOException {
        String triplet = vcpkg.tripletOrUsual();
        Map<String, String> own = installed();
        own.keySet().removeIf(key -> !key.endsWith(":") && !key.contains(":" + triplet));
        return Digest.of(own.toString().getBytes(ISO_8859_1));
    }

    /** A build would fail for these reasons, or would quietly take the system's libraries. */
    void warnOfWhatIsMissing(List<String> cmakeArguments, Diagnostics diagnostics) throws IOException {
        Workspace workspace = vcpkg.workspace();
        String triplet = vcpkg.tripletOrUsual();
        Path list = workspace.root().resolve("packages.txt");
        List<String> listed = Files.isRegularFile(list)
                ? PackageList.parse(TextFile.read(list, "packages.txt"), new Diagnostics())
                : List.of();
        Set<String> present = installed().keySet();
        Set<String> known = vcpkg.triplet().isPresent() ? triplets() : Set.of();
        boolean mayBeTheUsers =
                workspace.host().variable("VCPKG_OVERLAY_TRIPLETS").isPresent()
                        || (listed + " " + cmakeArguments).matches("(?is).*overlay.triplets.*")
                        || Files.exists(workspace.root().resolve("vcpkg-configuration.json"))
                        || present.stream().anyMatch(key -> key.endsWith(":" + triplet));
        if (!known.isEmpty() && !known.contains(triplet) && !mayBeTheUsers) {
            String hint = Spelling.hint(triplet, known);
            diagnostics.warning(
                    Diagnostic.NOWHERE,
                    "vcpkg has no triplet \"" + triplet + "\", so none of its packages is used",
                    hint.isEmpty() ? "\"vcpkg help triplet\" lists them" : hint);
            return;
        }
        List<String> absent = new ArrayList<>();
        for (String spec : listed) {
            String name = spec.split("[\\[:]", 2)[0];
            String wanted = spec.contains(":") ? spec.substring(spec.indexOf(':') + 1) : triplet;
            if (!spec.startsWith("-") && !present.contains(name + ":") && !present.contains(name + ":" + wanted)) {
                absent.add(name);
            }
        }
        if (!absent.isEmpty() && !Vcpkg.hasManifest(workspace)) {
            diagnostics.warning(
                    Location.of("packages.txt"),
                    "vcpkg has not installed " + Spelling.some(absent) + " for " + triplet,
                    "run \"act vcpkg install"
                            + vcpkg.triplet().map(name -> " --triplet " + name).orElse("")
                            + "\"; until then, only the system's libraries can be used");
        }
    }

    private Set<String> triplets() throws IOException {
        Set<String> names = new TreeSet<>();
        for (String folder : List.of("triplets", "triplets/community")) {
            for (Path file : Folders.list(vcpkg.root().resolve(folder))) {
                if (Folders.name(file).endsWith(".cmake")) {
                    names.add(Folders.name(file).replace(".cmake", ""));
                }
            }
        }
        return names;
    }

    /** From {@code NAME:TRIPLET}, with {@code [FEATURE]} after the name for a feature, to its version and build. */
    private Map<String, String> installed() throws IOException {
        Map<String, String> installed = new TreeMap<>();
        for (Path folder : vcpkg.installedFolders()) {
            // vcpkg writes each change to a file of its own, and joins them to the status file later.
            List<Path> files = new ArrayList<>(List.of(folder.resolve("vcpkg/status")));
            files.addAll(Folders.list(folder.resolve("vcpkg/updates")));
            for (Path file : files) {
                for (String paragraph : Tools.textOf(file).split("\\r?\\n\\r?\\n", -1)) {
                    Map<String, String> fields = fields(paragraph);
                    String key = fields.get("Package")
                            + (fields.containsKey("Feature") ? "[" + fields.get("Feature") + "]" : "") + ":"
                            + fields.getOrDefault("Architecture", "");
                    if (fields.containsKey("Package")
                            && fields.getOrDefault("Status", " installed").endsWith(" installed")) {
                        installed.put(key, fields.get("Version") + " " + fields.get("Abi"));
                    } else {
                        installed.remove(key);
                    }
                }
            }
        }
        return installed;
    }

    private static Map<String, String> fields(String paragraph) {
        Map<String, String> fields = new HashMap<>();
        for (String line : paragraph.split("\n", -1)) {
            String[] parts = line.split(":", 2);
            if (parts.length == 2) {
                fields.put(parts[0], parts[1].strip());
            }
        }
        return fields;
    }
}
