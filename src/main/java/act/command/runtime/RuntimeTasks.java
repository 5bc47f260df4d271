package act.command.runtime;

import act.base.binary.Platform;
import act.base.binary.SharedLibrary;
import act.base.diagnostic.Failure;
import act.base.diagnostic.Renderer;
import act.base.host.Console;
import act.base.host.Runner;
import act.base.host.StagedFolder;
import act.tcl.installation.KeptRuntimes;
import act.tcl.installation.TclInstallation;
import act.tcl.installation.TclLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** {@code act runtime add}, {@code list} and {@code remove}. */
public final class RuntimeTasks {
    private final Runner runner;
    private final Console console;
    private final KeptRuntimes kept;

    public RuntimeTasks(Runner runner) {
        this.runner = runner;
        console = runner.console();
        kept = KeptRuntimes.of(runner.host());
    }

    public void addFromCondaForge(Platform platform) throws IOException {
        CondaForge source = new CondaForge(runner, platform);
        if (runner.dryRun()) {
            source.download(kept.folder());
        } else {
            console.say("Getting Tcl and Tk for " + platform + " from conda-forge.");
        }
        add(
                platform,
                "conda-forge " + CondaForge.PACKAGE,
                (work, files) -> CondaForge.copyPackages(source.download(work), files));
    }

    /** {@code origin} is what the user named, which is {@code folder} or an archive that was unpacked there. */
    public void addCopy(Platform platform, Path folder, Path origin) throws IOException {
        TclInstallation tcl = TclLayout.find(folder, runner.host().display(origin), Optional.of(platform));
        add(platform, origin.toString(), (work, files) -> FolderCopy.copyInstallation(tcl, folder, files));
    }

    /** Puts a Tcl into {@code files}, and may use {@code work} meanwhile. Neither exists yet. */
    private interface Source {
        void fill(Path work, Path files) throws IOException;
    }

    private void add(Platform platform, String origin, Source source) throws IOException {
        Path place = kept.placeOf(platform);
        if (Files.exists(place) && !kept.has(platform)) {
            throw new Failure(
                    "will not replace \"" + place + "\": act did not make it",
                    "move it away, or set ACT_RUNTIMES to another folder");
        }
        if (runner.dryRun()) {
            console.result("Would write " + place + ".");
            return;
        }
        try (StagedFolder stage = new StagedFolder(kept.folder())) {
            Path fresh = Files.createDirectory(stage.resolve("new"));
            Path files = fresh.resolve(KeptRuntimes.FILES);
            source.fill(stage.resolve("work"), files);
            TclLayout.find(files, origin, Optional.of(platform));
            Files.writeString(fresh.resolve(KeptRuntimes.ORIGIN), origin + "\n");
            if (kept.has(platform)) {
                Files.move(place, stage.resolve("old"), StandardCopyOption.ATOMIC_MOVE);
            }
            Files.move(fresh, place, StandardCopyOption.ATOMIC_MOVE);
        }
        TclInstallation tcl = kept.find(platform).orElseThrow();
        console.say("Added " + contents(tcl) + " for " + platform + ", in " + place + ".");
        if (lacksXft(tcl)) {
            console.say(
                    "This Tk has no Xft, so its text looks coarse. For smooth text, add the root of a Linux system that has Tk, with --from.");
        }
        if (platform.suits(Platform.current())) {
            console.say("This machine is " + platform + " itself, so builds here still use its own tclsh.");
        }
    }

    public void list() throws IOException {
        if (kept.platforms().isEmpty()) {
            console.say("There are no runtimes. To add one, run a command such as \"act runtime add windows\".");
        }
        for (Platform platform : kept.platforms()) {
            String origin = Files.readString(kept.placeOf(platform).resolve(KeptRuntimes.ORIGIN));
            console.result(Renderer.printable(
                    String.format("%-14s %s, from %s", platform, contentsOrDamage(platform), origin.strip())));
        }
    }

    public void remove(Platform platform) throws IOException {
        if (!kept.has(platform)) {
            throw new Failure("there is no runtime for " + platform, "\"act runtime list\" shows those that there are");
        }
        Path place = kept.placeOf(platform);
        if (runner.dryRun()) {
            console.result("Would remove " + place + ".");
            return;
        }
        // Renamed first, so that a killed run leaves no half of a runtime.
        try (StagedFolder stage = new StagedFolder(kept.folder())) {
            Files.move(place, stage.resolve("old"), StandardCopyOption.ATOMIC_MOVE);
        }
        console.say("Removed " + place + ".");
    }

    private String contentsOrDamage(Platform platform) throws IOException {
        try {
            return contents(kept.find(platform).orElseThrow());
        } catch (Failure damaged) {
            return "damaged";
        }
    }

    private static String contents(TclInstallation tcl) throws IOException {
        return "Tcl " + tcl.version() + (tcl.tkLibrary().isEmpty() ? " without Tk" : " and Tk");
    }

    private static boolean lacksXft(TclInstallation tcl) throws IOException {
        Optional<Path> tk = tcl.tkLibrary();
        String needed = tk.isEmpty()
                ? ""
                : String.join(" ", SharedLibrary.read(tk.get()).orElseThrow().needed());
        return needed.contains("libX11") && !needed.contains("libXft");
    }
}
