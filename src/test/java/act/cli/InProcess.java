package act.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.Host;
import act.base.host.Os;
import act.testing.Result;
import act.testing.Sandbox;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The command line in this process, where the operating system and the terminal can be chosen. */
abstract class InProcess extends Sandbox {
    Result run(Os os, boolean terminal, Map<String, String> variables, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Map<String, String> all = new HashMap<>(variables);
        all.put("HOME", home.toString());
        Act act = new Act(new Host(os, root, all, Map.of()), out, new PrintStream(err, true, UTF_8), terminal, false);
        int status = act.run(line.isEmpty() ? List.of() : List.of(line.split(" ")));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
