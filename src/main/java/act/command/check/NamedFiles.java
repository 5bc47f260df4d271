package act.command.check;

import act.base.host.Host;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The files and folders that the user gave to the program, which are therefore no part of it.
 *
 * @param anyRelative one was named from the current directory, so the program must start there
 */
record NamedFiles(List<Path> paths, boolean anyRelative) {
    /** Takes {@code in.txt}, {@code --in=in.txt} and {@code -iin.txt}, and the files of redirections. */
    static NamedFiles in(List<String> arguments, Host host) {
        List<Path> paths = new ArrayList<>();
        boolean anyRelative = false;
        for (String argument : arguments) {
            String attached = argument.matches("(?s)-\\w.+") ? argument.substring(2) : argument;
            for (String name : List.of(argument, argument.substring(argument.indexOf('=') + 1), attached)) {
                Optional<Path> path = name.isEmpty() ? Optional.empty() : existing(name, host);
                path.ifPresent(paths::add);
                anyRelative |= path.isPresent() && !Path.of(name).isAbsolute();
            }
        }
        for (String stream : List.of("/dev/stdin", "/dev/stdout", "/dev/stderr")) {
            existing(stream, host).ifPresent(paths::add);
        }
        return new NamedFiles(paths, anyRelative);
    }

    boolean includes(Path file) {
        return paths.stream().anyMatch(file::startsWith) || isOutright(file);
    }

    /** True for a file that was named itself, and not through its folder. */
    boolean isOutright(Path file) {
        try {
            return paths.contains(file.toRealPath());
        } catch (IOException e) {
            return false;
        }
    }

    private static Optional<Path> existing(String name, Host host) {
        try {
            return Optional.of(host.resolve(name).toRealPath());
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
