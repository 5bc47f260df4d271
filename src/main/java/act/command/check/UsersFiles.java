package act.command.check;

import act.base.host.Folders;
import act.base.host.Host;
import act.format.module.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The files and folders that the user gave to the program, which are therefore no part of it.
 *
 * @param told the text of the variables, and of the small files among {@code paths}, which may name further files
 * @param anyRelative one was named from the current directory, so the program must start there
 */
record UsersFiles(List<String> arguments, List<Path> paths, String told, boolean anyRelative) {
    private static final int LARGEST_LIST = 1 << 20;

    /** Takes {@code in.txt}, {@code --in=in.txt}, {@code -iin.txt} and {@code @in.txt}, and the files of redirections. */
    static UsersFiles in(List<String> arguments, Host host) throws IOException {
        List<Path> paths = new ArrayList<>();
        boolean anyRelative = false;
        for (String argument : arguments) {
            List<String> names = new ArrayList<>(List.of(argument.split("[=,:@]", -1)));
            names.addAll(List.of(argument, argument.replaceFirst("^-\\w", ""), argument.replaceFirst("^.*?=", "")));
            // An argument may be a script or a command line. Its "/" is no folder of the user's.
            Stream.of(argument.split("[\\s;\"'{}\\[\\]]+", -1))
                    .filter(word ->
                            existing(word, host).filter(Files::isRegularFile).isPresent()
                                    && Path.of(word).isAbsolute())
                    .forEach(names::add);
            for (String name : names) {
                Optional<Path> path = existing(name, host).filter(any -> !name.isEmpty());
                path.ifPresent(paths::add);
                anyRelative |= path.isPresent() && !Path.of(name).isAbsolute();
            }
        }
        Stream.of("in", "out", "err")
                .forEach(name -> existing("/dev/std" + name, host).ifPresent(paths::add));
        StringBuilder told = new StringBuilder(
                host.inherited().values() + " " + host.changes().values());
        for (Path path : paths) {
            if (Files.isRegularFile(path) && Files.isReadable(path) && Files.size(path) <= LARGEST_LIST) {
                told.append('\n').append(Folders.text(path));
            }
        }
        return new UsersFiles(arguments, paths, told.toString(), anyRelative);
    }

    /** True for a file that was named itself, and not through its folder. */
    boolean includes(Path file) {
        return paths.contains(UsedFile.target(file));
    }

    boolean includesFolderOf(Path file) {
        return paths.stream().anyMatch(file::startsWith);
    }

    /** True if the user supplied the file's name, or in an argument that name without its ending. */
    boolean hintsAt(String name) {
        String tail = Names.tail(name);
        return told.contains(name)
                || arguments.contains(tail)
                || arguments.contains(tail.replaceFirst("\\.[^.]*$", ""));
    }

    private static Optional<Path> existing(String name, Host host) {
        try {
            return Optional.of(host.resolve(name).toRealPath());
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
