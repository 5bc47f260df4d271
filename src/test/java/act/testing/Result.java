package act.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** How a program ended. */
public record Result(int status, String out, String err) {
    /** Asserts success, and returns standard output. */
    public String ok() {
        assertThat(status).as("exit status, with output:%n%s%s", out, err).isZero();
        return out;
    }

    /** Asserts success with nothing on standard error, and returns standard output. */
    public String clean() {
        ok();
        assertThat(err).isEmpty();
        return out;
    }

    /** Asserts exit status 1 with no Java stack trace, and returns standard error. */
    public String failure() {
        assertThat(status).as("exit status, with output:%n%s%s", out, err).isEqualTo(1);
        assertThat(err).doesNotContain("\tat ");
        return err;
    }

    /** The same, but only the first line. */
    public String firstError() {
        return failure().lines().findFirst().orElse("");
    }
}
