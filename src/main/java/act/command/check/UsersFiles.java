package act.command.check;

import act.base.host.Host;
import act.format.module.Names;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The files and folders that the user gave to the program, which are therefore no part of it.
 *
 * @param anyRelative one was named from the current directory, so the program must start there
 */
record UsersFiles(List<String> arguments, List<Path> paths, boolean anyRelative) {
    /** Takes {@code in.txt}, {@code --in=in.txt}, {@code -iin.txt} and {@code @in.txt}, and the files of redirections. */
    static UsersFiles in(List<String> arguments, Host host) {
        List<Path> paths = new ArrayList<>();
        boolean anyRelative = false;
        for (String argument : arguments) {
            List<String> names = new ArrayList<>(List.of(argument.split("[=,:@]", -1)));
            names.addAll(List.of(argument, argument.replaceFirst("^-\\w", ""), argument.replaceFirst("^.*?=", "")));
            for (String name : names) {
                Optional<Path> path = existing(name, host).filter(any -> !name.isEmpty());
                path.ifPresent(paths::add);
                anyRelative |= path.isPresent() && !Path.of(name).isAbsolute();
            }
        }
        Stream.of("in", "out", "err")
                .forEach(name -> existing("/dev/std" + name, host).ifPresent(paths::add));
        return new UsersFiles(arguments, paths, anyRelative);
    }

    /** True for a file that was named itself, and not through its folder. */
    boolean includes(Path file) {
        return paths.contains(UsedFile.target(file));
    }

    boolean includesFolderOf(Path file) {
        return paths.stream().anyMatch(file::startsWith);
    }

    /** True if an argument is the file's name, with or without its ending. The code may have added the rest. */
    boolean hintsAt(String name) {
        String tail = Names.tail(name);
        return arguments.contains(tail) || arguments.contains(tail.replaceFirst("\\.[^.]*$", ""));
    }

    private static Optional<Path> existing(String name, Host host) {
        try {
            return Optional.of(host.resolve(name).toRealPath());
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
