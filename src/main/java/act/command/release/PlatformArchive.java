package act.command.release;

import act.base.binary.Platform;
import act.base.host.Folders;
import act.command.exe.WrittenExecutables;
import act.command.licence.Licences;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** A zip for Windows, and otherwise a tar.gz. It holds one folder with the executables and their licences. */
record PlatformArchive(Product product, Platform platform) implements Download {
    @Override
    public String fileName() {
        return folder() + (platform.isWindows() ? ".zip" : ".tar.gz");
    }

    @Override
    public void write(WrittenExecutables executables, OutputStream out) throws IOException {
        List<PackedFile> files = new ArrayList<>();
        for (WrittenExecutables.File each : executables.files()) {
            files.add(PackedFile.program(folder() + "/" + Folders.name(each.path()), each.path()));
        }
        String licences = Licences.join(product.title(), executables.licences());
        files.add(PackedFile.text(
                folder() + "/LICENSES.txt", platform.isWindows() ? licences.replace("\n", "\r\n") : licences));
        if (platform.isWindows()) {
            Packing.zip(files, out);
        } else {
            Packing.tarGz(files, out);
        }
    }

    private String folder() {
        return product.name() + "-" + product.version() + "-" + platform;
    }
}
