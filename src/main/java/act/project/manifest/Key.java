package act.project.manifest;

import java.util.Locale;
import java.util.Optional;

/** The reserved keys of a manifest, each with the form of its value and an example. */
public enum Key {
    OUT(Form.ONE, "build/app-1.0.tm"),
    VSN(Form.NAMES, "mylib = 1.2"),
    SOURCE(Form.PATHS, "main.tcl"),
    ASSET(Form.PATHS, "assets/data.txt"),
    LOAD(Form.ONE, "ext = build, build/Release"),
    INSTALL(Form.ONE, "myorg/"),
    DIR(Form.PATHS, "lib"),
    LIB(Form.PATHS, "vendor/tcllib"),
    REQUIRE(Form.NAMES, "json 1.3"),
    EXTERNAL(Form.NAMES, "Tk"),
    EXCLUDE(Form.OPTIONAL_PATHS, "**/*.test"),
    CMAKE(Form.TEXT, "-DWITH_X=ON"),
    TEA(Form.TEXT, "ext/foo --enable-x"),
    SHLIB(Form.NAMES, "sodium"),
    SHELL(Form.ONE, "wish"),
    DATA(Form.OPTIONAL_PATHS, "notes.txt"),
    WORKDIR(Form.ONE, "."),
    TEST(Form.PATHS, "tests/*.test"),
    TEST_REQUIRE(Form.NAMES, "json 1.3"),
    TEST_DIR(Form.ONE, "tests"),
    RUN(Form.TEXT, "make -j2"),
    ICON(Form.ONE, "app.ico"),
    TITLE(Form.TEXT, "Link Shelf"),
    PUBLISHER(Form.TEXT, "Example Ltd <dev@example.org>"),
    COPYRIGHT(Form.TEXT, "2026 Example Ltd"),
    LICENSE(Form.ONE, "LICENSE"),
    PLATFORMS(Form.NAMES, "linux-x86_64, windows"),
    COMMAND(Form.ONE, "shelfctl = tool.tcl"),
    ON(Form.TEXT, "linux, macos .require tls");

    /** What a value is, as far as that changes how it is read. */
    enum Form {
        ONE,
        PATHS,
        /** Paths that need not be there. */
        OPTIONAL_PATHS,
        /** Names and versions, in which quote marks mean nothing. */
        NAMES,
        /** Free text or a tool's arguments, in which {@code #x} and {@code //} start no comment. */
        TEXT
    }

    final Form form;
    private final String example;
    private final String spelling = "." + name().toLowerCase(Locale.ROOT).replace('_', '-');

    Key(Form form, String example) {
        this.form = form;
        this.example = example;
    }

    static Optional<Key> spelled(String lowerCase) {
        for (Key key : values()) {
            if (key.spelling.equals(lowerCase)) {
                return Optional.of(key);
            }
        }
        return Optional.empty();
    }

    /** A line with this key. The project's root, whose path is empty, is spelled ".". */
    public ManifestLine line(String value) {
        return new ManifestLine(spelling, value.isEmpty() ? "." : value, Optional.empty());
    }

    String example() {
        return "for example: " + spelling + " " + example;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
