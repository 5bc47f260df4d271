package act.tcl.script;

import java.util.regex.Pattern;

/**
 * What sourcing a script does besides defining things.
 *
 * @param guarded it acts only when it is the program, by comparing {@code $argv0} with its own name
 * @param acts it reads its arguments, prints, opens a window or waits, whoever sources it
 * @param calls it runs some command that is not one of those that define things
 * @param drawsWindows it runs a command of Tk
 */
public record TopLevel(boolean guarded, boolean acts, boolean calls, boolean drawsWindows) {
    private static final Pattern ACTING =
            Pattern.compile("puts|exit|vwait|tkwait|gets|spawn|pack|grid|wm|main|.*::main");
    private static final Pattern DEFINING = Pattern.compile(
            "|proc|package|namespace|variable|global|set|array|dict|list|lappend|append|if|foreach|catch|load|interp|rename|unset|return|expr|string|file|info|(oo|snit|itcl)::.*");
    private static final Pattern DRAWING =
            Pattern.compile("pack|grid|wm|bind|frame|label|button|canvas|toplevel|ttk::\\w+");
    private static final Pattern ARGUMENTS = Pattern.compile("\\$(::)?argv");
    private static final Pattern GUARD = Pattern.compile(
            "(?s).*argv0.*info script.*|.*info script.*argv0.*|.*main.?[sS]cript.*|.*argv0.*(string match|regexp| eq |==).*|.*(string match|regexp).*argv0.*");

    /** Collects it from the outermost commands of a walk. */
    static final class Reader {
        private boolean guarded;
        private boolean acts;
        private boolean calls;
        private boolean draws;

        void visit(Command command) {
            String name = command.name();
            if (name.equals("proc") || name.equals("namespace")) {
                return;
            }
            String test = name.equals("if") && command.words().size() > 1
                    ? command.words().get(1).text()
                    : "";
            if (!test.isEmpty() && test.length() < 1000 && GUARD.matcher(test).matches()) {
                guarded = true;
            } else if (!name.contains("::")) {
                acts |= ARGUMENTS.matcher(command.text()).find();
            }
            draws |= DRAWING.matcher(name).matches();
            acts |= ACTING.matcher(name).matches();
            calls |= !DEFINING.matcher(name).matches();
        }

        TopLevel result(String text) {
            // The comparison may be in a procedure, which the script calls.
            boolean guardedInside =
                    calls && !acts && text.startsWith("#!") && text.contains("argv0") && text.contains("info script");
            return new TopLevel(guarded || guardedInside, acts, calls, draws);
        }
    }
}
