package act.base.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    @Test
    void jsonIsUtf8WhateverTheCodePage() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream ansi = new PrintStream(bytes, true, Charset.forName("windows-1252"));
        new Console(ansi, ansi, Console.Verbosity.NORMAL, Console.Screen.NONE).json("[\"é日\"]");
        assertThat(bytes.toString(UTF_8)).isEqualToIgnoringNewLines("[\"é日\"]");
    }
}
