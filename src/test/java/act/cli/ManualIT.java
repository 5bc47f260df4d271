package act.cli;

import static org.assertj.core.api.Assertions.assertThat;

import act.base.host.Folders;
import act.testing.Needs;
import act.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Follows pages of the manual as a reader would. A block after "`NAME`:" is saved as that file. In a console block each
 * line that starts with "$ " is run, and must print the lines below it, where "..." stands for any text.
 */
class ManualIT extends Sandbox {
    private static final Pattern BLOCK = Pattern.compile("(?s)(?:`([^`\\s]+)`:\n\n)?```(\\w*)\n(.*?)```");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");
    private static final String WINDOWS_PART = "## A release";

    @Test
    void theReadmesCommandsPrintWhatItSays() throws IOException {
        Needs.compiler();
        assertThat(follow(Files.readString(CHECKOUT.resolve("README.md")))).isGreaterThan(2);
    }

    @Test
    void theTutorialsCommandsPrintWhatItSays() throws IOException {
        Needs.program("cc");
        Needs.tclPackage(this, "csv");
        String[] parts = Files.readString(CHECKOUT.resolve("docs/tutorial.md")).split(WINDOWS_PART, 2);
        assertThat(follow(parts[0])).isGreaterThan(9);

        Needs.that(System.getenv("WINTCL") != null, "a Tcl for Windows, in WINTCL");
        Needs.program("x86_64-w64-mingw32-gcc");
        act("runtime", "add", "windows", "--from", System.getenv("WINTCL")).ok();
        assertThat(follow(parts[1])).isPositive();
    }

    @Test
    void theDebuggingCommandsRunAndEachToolFindsAMistake() throws IOException {
        Needs.compiler();
        Needs.program("gdb");
        Needs.program("valgrind");
        String page = Files.readString(CHECKOUT.resolve("docs/native.md"));
        assertThat(follow(page)).isGreaterThan(5);
        String code = Files.readString(root.resolve("fast.c"));
        write("fast.c", "#include <stdlib.h>\n" + code.replace("(void) unused;", "((char *) malloc(4))[4] = 1;"));
        assertThat(page.lines().filter(line -> line.matches("\\$ .*(valgrind|asan).*")))
                .hasSize(2)
                .allSatisfy(line -> assertThat(call(
                                        Map.of("PATH", CHECKOUT + ":" + System.getenv("PATH")),
                                        "sh",
                                        "-c",
                                        line.substring(2))
                                .err())
                        .contains("fast.c:7"));
    }

    @Test
    void everyLinkLeadsToAPageAndAHeading() throws IOException {
        List<Path> pages = new ArrayList<>(Folders.list(CHECKOUT.resolve("docs")));
        pages.removeIf(page -> !page.toString().endsWith(".md"));
        pages.addAll(List.of(CHECKOUT.resolve("README.md"), CHECKOUT.resolve("examples/README.md")));
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase()
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    /** Leaves out what depends on the machine's Tcl, libraries and processor. */
    private static String onAnyMachine(String output) {
        return output.replaceAll(
                "[\\d.]+ MB, with Tcl [\\d.]+|linux-\\w+|(?m)(?<=^Edited the executable's copies of ).*(?= to run)",
                "");
    }

    /** Returns how many commands it ran. */
    private int follow(String page) {
        Map<String, String> path = Map.of("PATH", CHECKOUT + ":" + System.getenv("PATH"));
        int commands = 0;
        for (Matcher block = BLOCK.matcher(page); block.find(); ) {
            if (block.group(2).equals("console")) {
                for (String step : block.group(3).substring(2).split("(?m)^\\$ ", -1)) {
                    String[] commandAndOutput = step.split("\n", 2);
                    if (commandAndOutput[0].matches("cd \\w+")) {
                        root = root.resolve(commandAndOutput[0].substring("cd ".length()));
                        continue;
                    }
                    String expected = Stream.of(
                                    onAnyMachine(commandAndOutput[1]).split("\\.\\.\\.", -1))
                            .map(Pattern::quote)
                            .collect(Collectors.joining("(?s:.*?)"));
                    assertThat(onAnyMachine(call(path, "sh", "-c", "exec 2>&1; " + commandAndOutput[0])
                                    .out()))
                            .as(commandAndOutput[0])
                            .matches(expected);
                    commands++;
                }
            } else if (block.group(1) != null) {
                write(block.group(1), block.group(3));
            }
        }
        return commands;
    }
}
