package act.command.release;

import act.base.diagnostic.Diagnostics;
import act.command.exe.WindowsIcon;
import act.project.manifest.Value;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The files that put a program with windows into a Linux desktop's menu.  */
final class MenuEntries {
    /** Desktops search only these folders of the icon theme. */
    private static final Set<Integer> THEME_SIZES = Set.of(16, 22, 24, 32, 36, 48, 64, 72, 96, 128, 192, 256, 512);
    /** Where a PNG has its width, and then its height. */
    private static final int WIDTH = 16;

    private MenuEntries() {}

    /** The entry of one executable. {@code packageName} names the icon. */
    static PackedFile entry(Product product, String command, String packageName, boolean hasIcon) {
        boolean isMain = command.equals(product.name());
        String title = isMain ? product.title() : product.title() + " (" + command + ")";
        return PackedFile.text(
                "usr/share/applications/" + packageName + (isMain ? "" : "-" + command) + ".desktop",
                "[Desktop Entry]\nType=Application\nName=" + title.replace("\\", "\\\\")
                        + "\nExec=/usr/bin/" + command + "\n"
                        + (hasIcon ? "Icon=" + packageName + "\n" : "")
                        + "Terminal=false\nCategories=Utility;\n");
    }

    /** A file for each size that the project's icon has as a PNG. */
    static List<PackedFile> icons(Project project, String packageName, Diagnostics diagnostics) throws IOException {
        Optional<Value> line = project.manifest().icon();
        if (line.isEmpty()) {
            return List.of();
        }
        Map<String, PackedFile> files = new TreeMap<>();
        for (byte[] png : WindowsIcon.pngsIn(project, line.get())) {
            int side = ByteBuffer.wrap(png).getInt(WIDTH);
            boolean fitsTheme =
                    THEME_SIZES.contains(side) && side == ByteBuffer.wrap(png).getInt(WIDTH + 4);
            String name = "usr/share/" + (fitsTheme ? "icons/hicolor/" + side + "x" + side + "/apps/" : "pixmaps/")
                    + packageName + ".png";
            files.put(name, PackedFile.of(name, png));
        }
        if (files.isEmpty()) {
            diagnostics.warning(
                    line.get().at(),
                    "the menu entry gets no icon, because this file holds no PNG picture",
                    "name a .png file, which serves Windows too");
        }
        return List.copyOf(files.values());
    }
}
