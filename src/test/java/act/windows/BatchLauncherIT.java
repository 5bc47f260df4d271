package act.windows;

import static org.assertj.core.api.Assertions.assertThat;

import act.testing.Needs;
import act.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Which java.exe act.bat chooses. A small C program stands in for each, and prints its own path. */
class BatchLauncherIT extends WineSandbox {
    private static final String JAVA = """
        #include <stdio.h>
        int main(int count, char **words) {
            if (count == 2) return !fputs("openjdk version \\"17.0.1\\"\\n", stderr);
            for (int i = 1; i < count; i++) printf("%s ", words[i]);
            printf("%s|%s\\n", words[0], words[count - 1]);
            return 3;
        }
        """;

    @Test
    void takesItsOwnJavaOrThatOfAQuotedJavaHome() throws IOException {
        write("java.c", JAVA, "act.jar", "", "my jdk/bin/empty", "");
        Files.copy(CHECKOUT.resolve("act.bat"), root.resolve("act.bat"));
        call(Map.of(), Needs.program("x86_64-w64-mingw32-gcc"), "java.c", "-o", "my jdk/bin/java.exe")
                .clean();
        Map<String, String> variables = Map.of("JAVA_HOME", "\"" + onDriveZ(root.resolve("my jdk")) + "\"");
        Result result = wine(variables, "cmd", "/c", "act.bat", "a b");
        assertThat(result.out()).endsWith("\\my jdk\\bin\\java.exe|a b\n");
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.out()).contains("-XX:+UseSerialGC");
        Map<String, String> collector =
                Map.of("JAVA_HOME", onDriveZ(root.resolve("my jdk")), "JAVA_TOOL_OPTIONS", "-Da=\"b & c\" -XX:+UseZGC");
        assertThat(wine(collector, "cmd", "/c", "act.bat", "a!").out())
                .doesNotContain("SerialGC")
                .endsWith("|a!\n");
        put(root.resolve("runtime/bin/java.exe"), Files.readAllBytes(root.resolve("my jdk/bin/java.exe")));
        assertThat(wine(variables, "cmd", "/c", "act.bat", "a b").out()).endsWith("\\runtime\\bin\\java.exe|a b\n");
    }
}
