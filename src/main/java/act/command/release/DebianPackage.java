package act.command.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.diagnostic.Diagnostic;
import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Location;
import act.base.host.Scratch;
import act.command.exe.WrittenExecutables;
import act.command.licence.Licences;
import act.format.module.Content;
import act.project.workspace.Project;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.ar.ArArchiveEntry;
import org.apache.commons.compress.archivers.ar.ArArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;

/** A package for apt, with the executables in {@code /usr/bin}. */
record DebianPackage(Project project, Product product, String name, String architecture, Diagnostics diagnostics)
        implements Download {

    /** Empty unless the project is being built for Linux, and has a publisher. */
    static Optional<Download> of(Project project, Product product, Diagnostics diagnostics) {
        Optional<String> architecture =
                DebianNames.ofArchitecture(project.workspace().platform());
        if (architecture.isEmpty() || product.publisher().isEmpty()) {
            return Optional.empty();
        }
        Location at = project.manifest().about().publisher().orElseThrow().at();
        Optional<String> name = DebianNames.ofPackage(product.name());
        if (name.isEmpty()) {
            diagnostics.warning(
                    at,
                    "there is no Debian package, because Debian does not allow the name \"" + product.name() + "\"",
                    "a name has at least two characters, starts with a letter or a digit, and is ASCII");
        } else if (!product.publisher().get().matches("[^<>]+ <[^<>@ ]+@[^<>@ ]+>")) {
            diagnostics.warning(
                    at,
                    "Debian expects a name and an email address here",
                    "for example: .publisher Example Ltd <dev@example.org>");
        }
        return name.map(allowed -> new DebianPackage(project, product, allowed, architecture.get(), diagnostics));
    }

    @Override
    public String fileName() {
        return name + "_" + version() + "_" + architecture + ".deb";
    }

    @Override
    public void write(WrittenExecutables executables, OutputStream out) throws IOException {
        List<PackedFile> files = installedFiles(executables);
        List<PackedFile> control = List.of(
                PackedFile.text("control", control(executables, files)),
                PackedFile.text("md5sums", Checksums.list("MD5", files)));
        try (Scratch scratch = new Scratch()) {
            ArArchiveOutputStream ar = new ArArchiveOutputStream(out);
            for (PackedFile part : List.of(
                    PackedFile.text("debian-binary", "2.0\n"),
                    tar("control.tar.gz", control, scratch),
                    tar("data.tar.gz", files, scratch))) {
                ar.putArchiveEntry(new ArArchiveEntry(
                        part.name(),
                        part.content().size(),
                        0,
                        0,
                        part.mode(),
                        Packing.TIME.toEpochSecond(ZoneOffset.UTC)));
                part.copyTo(ar);
                ar.closeArchiveEntry();
            }
            ar.finish();
        }
    }

    private String version() {
        return DebianNames.ofVersion(product.version());
    }

    private List<PackedFile> installedFiles(WrittenExecutables executables) throws IOException {
        List<PackedFile> files = new ArrayList<>();
        for (WrittenExecutables.File each : executables.files()) {
            files.add(PackedFile.program("usr/bin/" + each.command(), each.path()));
        }
        List<String> withWindows = executables.files().stream()
                .filter(WrittenExecutables.File::hasWindows)
                .map(WrittenExecutables.File::command)
                .toList();
        if (withWindows.isEmpty()
                && !executables.needs().librariesOfTk().isEmpty()
                && project.manifest().shell().isEmpty()) {
            diagnostics.warning(
                    Diagnostic.NOWHERE,
                    "the Debian package gets no menu entry, because the program seems able to run without Tk",
                    "add \".shell wish\" if it is a program with windows, or \".shell tclsh\" if it is not");
        }
        List<PackedFile> icons = withWindows.isEmpty() ? List.of() : MenuEntries.icons(project, name, diagnostics);
        files.addAll(icons);
        withWindows.forEach(command -> files.add(MenuEntries.entry(product, command, name, !icons.isEmpty())));
        String terms = Licences.join(product.title(), Licences.withoutCommon(executables.licences()));
        files.add(PackedFile.text(
                "usr/share/doc/" + name + "/copyright",
                product.copyright().map(text -> "Copyright: " + text + "\n\n").orElse("") + terms));
        files.add(PackedFile.of("usr/share/doc/" + name + "/changelog.gz", changelog()));
        return files;
    }

    private String control(WrittenExecutables executables, List<PackedFile> files) throws IOException {
        DebianDependencies dependencies =
                DebianDependencies.of(executables, project.workspace().tclToCarry(), diagnostics);
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("Package", name);
        fields.put("Version", version());
        fields.put("Architecture", architecture);
        fields.put("Maintainer", product.publisher().orElseThrow());
        fields.put(
                "Installed-Size",
                Long.toString(files.stream()
                        .mapToLong(file -> file.content().size() / 1024 + 1)
                        .sum()));
        fields.put("Depends", String.join(", ", dependencies.depends()));
        fields.put("Recommends", String.join(", ", dependencies.recommends()));
        fields.put("Section", "misc");
        fields.put("Priority", "optional");
        fields.put(
                "Description",
                product.title() + "\n This package installs "
                        + executables.files().stream()
                                .map(WrittenExecutables.File::command)
                                .collect(Collectors.joining(", "))
                        + ".\n It carries its own Tcl.");
        return fields.entrySet().stream()
                .filter(field -> !field.getValue().isEmpty())
                .map(field -> field.getKey() + ": " + field.getValue() + "\n")
                .collect(Collectors.joining());
    }

    /** Debian's tools expect one in every package. */
    private byte[] changelog() throws IOException {
        String date = DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss +0000", Locale.ENGLISH)
                .format(Packing.TIME);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GzipCompressorOutputStream gzip = Packing.gzip(bytes, Deflater.BEST_COMPRESSION)) {
            gzip.write("%1$s (%2$s) stable; urgency=medium\n\n  * Version %2$s.\n\n -- %3$s  %4$s\n"
                    .formatted(name, version(), product.publisher().orElseThrow(), date)
                    .getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    /** An ar file states each part's size first, so a part is written to a file of its own. */
    private static PackedFile tar(String name, List<PackedFile> files, Scratch scratch) throws IOException {
        Path file = scratch.newFile();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            Packing.tarGz(
                    files.stream()
                            .map(each -> new PackedFile("./" + each.name(), each.content(), each.executable()))
                            .toList(),
                    out);
        }
        return new PackedFile(name, Content.OnDisk.of(file), false);
    }
}
