package act.cli;

import act.toolchain.VcpkgTasks;
import java.io.IOException;

/** {@code act vcpkg ...} */
final class VcpkgCommands {
    private VcpkgCommands() {}

    static final class Setup extends Subcommand {

        Setup() {
            super(
                    "vcpkg setup",
                    "Clone and bootstrap vcpkg.",
                    "It goes into ../vcpkg unless --vcpkg names another place.");
        }

        @Override
        int run(Invocation call) throws IOException {
            new VcpkgTasks(call.workspace())
                    .setup(call.options().vcpkgRepository.given().orElse(VcpkgTasks.USUAL_REPOSITORY));
            return 0;
        }
    }

    static final class Update extends Subcommand {

        Update() {
            super(
                    "vcpkg update",
                    "Pull vcpkg, and list the outdated packages.",
                    "Runs \"git pull\", then \"vcpkg update\".");
        }

        @Override
        int run(Invocation call) throws IOException {
            new VcpkgTasks(call.workspace()).update();
            return 0;
        }
    }

    static final class Install extends Subcommand {

        Install() {
            super(
                    "vcpkg install",
                    "Install what packages.txt or vcpkg.json lists.",
                    "packages.txt has one package on each line, such as curl[ssl].");
        }

        @Override
        int run(Invocation call) throws IOException {
            new VcpkgTasks(call.workspace()).install(call.path(call.options().packages), call.diagnostics());
            return 0;
        }
    }
}
