package act.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import act.base.host.Host;
import act.base.host.Os;
import act.cli.Act;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A scratch project on which act runs inside the test's own process, which is far quicker than the launcher. */
public class InProcessProject extends Sandbox {
    @Override
    public Result act(Map<String, String> variables, String... arguments) {
        Map<String, String> all = new HashMap<>(Map.of(
                "PATH", System.getenv("PATH"), "HOME", home.toString(), "TMPDIR", tmp.toString(), "LANG", "C.UTF-8"));
        all.putAll(variables);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        // Only the changed variables are handed to child processes.
        Act act = new Act(new Host(Os.UNIX, root, all, all), out, new PrintStream(err, true, UTF_8), false, false);
        int status = act.run(List.of(arguments));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
