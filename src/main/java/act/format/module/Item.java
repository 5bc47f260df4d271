package act.format.module;

import java.util.List;

/** A file that a module carries. One item may play several roles, and is stored once, so items compare by identity. */
public final class Item {
    private final String path;
    private final boolean executable;
    private final String platform;
    private final Content content;

    /**
     * @param path relative to the project, with forward slashes; it may start with {@code ../}
     * @param platform that of a native library, else ""
     */
    public Item(String path, boolean executable, String platform, Content content) {
        this.path = path;
        this.executable = executable;
        this.platform = platform;
        this.content = content;
    }

    public static long totalSize(List<Item> items) {
        long total = 0;
        for (Item item : items) {
            total += item.size();
        }
        return total;
    }

    public String path() {
        return path;
    }

    public boolean executable() {
        return executable;
    }

    public String platform() {
        return platform;
    }

    public Content content() {
        return content;
    }

    public long size() {
        return content.size();
    }

    /** True for what needs an execute bit, and a file system that honours it. */
    public boolean runs() {
        return executable || !platform.isEmpty();
    }
}
