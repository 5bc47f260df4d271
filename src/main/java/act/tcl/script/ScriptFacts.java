package act.tcl.script;

import java.util.ArrayList;
import java.util.List;

/**
 * What a script says, found by parsing it once and without running it. Every warning and {@code init} read this.
 *
 * @param packages what it requires and provides
 * @param files the paths that it uses
 * @param topLevel what sourcing it does
 */
public record ScriptFacts(PackageCommands packages, FileUses files, TopLevel topLevel) {
    /**
     * A package name in a {@code package} command.
     *
     * @param versions the requirements or the version that follow the name; none if they are computed
     * @param offset where the name is in the script
     */
    public record Mention(String name, List<String> versions, boolean exact, int offset, Context context) {
        /** The arguments of {@code package require}. */
        public List<String> request() {
            List<String> request = new ArrayList<>(exact ? List.of("-exact", name) : List.of(name));
            request.addAll(versions);
            return request;
        }
    }

    public static ScriptFacts of(String text) {
        PackageCommands.Reader packages = new PackageCommands.Reader();
        FileUseReader files = new FileUseReader();
        TopLevel.Reader topLevel = new TopLevel.Reader();
        Walker.walk(text, new Walker.Visitor() {
            @Override
            public void visit(Command command, Context context) {
                packages.visit(command, context);
                files.visit(command, context);
            }

            @Override
            public void visitOutermost(Command command) {
                topLevel.visit(command);
            }
        });
        return new ScriptFacts(packages.result(), files.result(), topLevel.result(text));
    }
}
