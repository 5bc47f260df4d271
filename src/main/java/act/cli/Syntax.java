package act.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares options and parameters in picocli's model. Its annotations would do the same, but reading the first of them
 * costs a JVM more than a whole small build.
 */
final class Syntax {
    private final List<ArgSpec> declared = new ArrayList<>();

    /** What was typed for an option or parameter, once the line is parsed. */
    record Argument(ArgSpec spec) {
        boolean isSet() {
            return !spec.originalStringValues().isEmpty() && !Boolean.FALSE.equals(spec.getValue());
        }

        List<String> all() {
            return spec.originalStringValues();
        }

        /** The last value. An empty one, as from an unset shell variable, chooses nothing. */
        Optional<String> given() {
            return text().isEmpty() ? Optional.empty() : Optional.of(text());
        }

        String text() {
            return all().isEmpty() ? "" : all().get(all().size() - 1);
        }
    }

    Argument flag(String description, String... names) {
        return add(OptionSpec.builder(names)
                .type(boolean.class)
                .description(description)
                .build());
    }

    Argument option(String label, String description, String... names) {
        return add(valued(label, description, names).build());
    }

    static OptionSpec.Builder valued(String label, String description, String... names) {
        return OptionSpec.builder(names).type(String.class).paramLabel(label).description(description);
    }

    /** {@code arity} is picocli's: 1, 0..1 or 1..*. */
    Argument parameter(String label, String arity, String description) {
        int index = 0;
        for (ArgSpec other : declared) {
            index += other.isPositional() ? 1 : 0;
        }
        boolean many = arity.endsWith("*");
        return add(PositionalParamSpec.builder()
                .paramLabel(label)
                .arity(arity)
                .required(arity.startsWith("1"))
                .index(index + (many ? "..*" : ""))
                .type(many ? String[].class : String.class)
                .description(description)
                .build());
    }

    Argument add(ArgSpec spec) {
        declared.add(spec);
        return new Argument(spec);
    }

    List<ArgSpec> declared() {
        return declared;
    }

    Argument force() {
        return flag("Overwrite a file that act did not make.", "-f", "--force");
    }
}
