package act.cli;

import act.build.toolchain.VcpkgTasks;
import act.project.workspace.Project;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** {@code act vcpkg ...} */
final class VcpkgCommands {
    private VcpkgCommands() {}

    static final class Setup extends Subcommand {
        Setup() {
            super(
                    "vcpkg setup",
                    "Clone and bootstrap vcpkg.",
                    "It goes into ../vcpkg unless --vcpkg names another place.",
                    CommandGuide.CHANGES + "--vcpkg --vcpkg-repo");
            example("act vcpkg setup --vcpkg ~/vcpkg", "Put vcpkg in your home directory.");
        }

        @Override
        int run(Invocation call) throws IOException {
            tasks(call).setup(call.options().vcpkgRepository.given().orElse(VcpkgTasks.USUAL_REPOSITORY));
            return 0;
        }
    }

    static final class Update extends Subcommand {
        Update() {
            super(
                    "vcpkg update",
                    "Pull vcpkg, and list the outdated packages.",
                    "It runs \"git pull\", the bootstrap script, then \"vcpkg update\".",
                    CommandGuide.CHANGES + "--vcpkg --triplet");
            example("act vcpkg update", "Update the vcpkg near the project.");
        }

        @Override
        int run(Invocation call) throws IOException {
            tasks(call).update();
            return 0;
        }
    }

    static final class Install extends Subcommand {
        Install() {
            super(
                    "vcpkg install",
                    "Install what packages.txt or vcpkg.json lists.",
                    "packages.txt has one package on each line, such as curl[ssl].",
                    CommandGuide.CHANGES + "--vcpkg --triplet --packages --build-dir");
            example("act vcpkg install --triplet x64-linux", "Install for that triplet.");
        }

        @Override
        int run(Invocation call) throws IOException {
            tasks(call).install(call.path(call.options().packages), call.diagnostics());
            return 0;
        }
    }

    private static VcpkgTasks tasks(Invocation call) throws IOException {
        Optional<Project> project = call.usualProject();
        return project.isPresent()
                ? new VcpkgTasks(
                        project.get().workspace(), project.get().manifest().cmakeArguments())
                : new VcpkgTasks(call.workspace(), List.of());
    }
}
