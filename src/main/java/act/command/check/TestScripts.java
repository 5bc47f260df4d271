package act.command.check;

import act.base.diagnostic.Diagnostics;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Location;
import act.base.host.Folders;
import act.format.module.Names;
import act.project.input.ProjectFolder;
import act.project.manifest.Glob;
import act.project.manifest.Value;
import act.project.workspace.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The scripts that the {@code .test} lines name, and the folder that they run in. */
public record TestScripts(List<Path> files, Path folder) {
    public static TestScripts of(Project project) throws IOException {
        if (project.manifest().tests().isEmpty()) {
            throw new Failure(
                    Location.of(project.display(project.manifestFile())),
                    "no .test line names the scripts to run",
                    "for example: .test tests/*.test");
        }
        Set<Path> files = new LinkedHashSet<>();
        for (Value line : project.manifest().tests()) {
            List<Path> found = matches(line.asPath(), project);
            if (found.isEmpty()) {
                throw new Failure(line.at(), "no test script matches \"" + line.asPath() + "\"");
            }
            files.addAll(found);
        }
        Optional<Value> line = project.manifest().testDir();
        Path folder = project.workspace().host().resolve(line.map(Value::asPath).orElse("."));
        if (line.isPresent() && !Files.isDirectory(folder)) {
            throw new Failure(
                    line.get().at(),
                    "cannot find the folder \"" + line.get().asPath() + "\"",
                    ".test-dir names the folder that the tests run in");
        }
        return new TestScripts(List.copyOf(files), folder);
    }

    /** A folder stands for the *.test files in it. */
    private static List<Path> matches(String typed, Project project) throws IOException {
        ProjectFolder folder = ProjectFolder.of(project, new Diagnostics());
        Path fixed = project.workspace().host().resolve(Glob.fixedPart(typed + "/"));
        String top = Folders.relative(project.root(), fixed);
        String rest = typed.substring(Glob.fixedPart(typed).length());
        Glob glob = new Glob(Glob.isPattern(typed) ? rest : "*.test");
        Stream<String> below = folder.filesBelow(top).stream().map(name -> Names.below(top, name));
        Predicate<String> fits = name -> glob.matches(name) && !Names.tail(name).startsWith(".");
        return folder.isFile(top)
                ? List.of(fixed)
                : below.filter(fits).map(fixed::resolve).toList();
    }
}
