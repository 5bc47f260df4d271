package act.cli;

import act.base.diagnostic.Failure;
import act.command.cache.Cache;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;

/** {@code act cache ...} */
final class CacheCommands {
    private CacheCommands() {}

    static final class Directory extends Subcommand {
        Directory() {
            super(
                    "cache dir",
                    "Print where running modules unpack their files.",
                    "Set ACT_CACHE to use another directory, or to \"off\" to use no cache.",
                    "--help");
            example("act cache dir", "Print a path such as ~/.cache/act.");
        }

        @Override
        int run(Invocation call) throws IOException {
            call.console().result(cache(call).toString());
            return 0;
        }
    }

    static final class Entries extends Subcommand {
        Entries() {
            super(
                    "cache list",
                    "Show what programs have unpacked into the cache.",
                    "It prints each entry's program, size and last use. An entry that a program has written to does not expire.",
                    "--help");
            example("act cache list", "See which programs take the space.");
        }

        @Override
        int run(Invocation call) throws IOException {
            call.console().result(Cache.table(cache(call), ZoneId.systemDefault()));
            return 0;
        }
    }

    static final class Clean extends Subcommand {
        Clean() {
            super(
                    "cache clean",
                    "Empty the cache.",
                    "It keeps what a program is running from, and names each file that a program wrote. Modules unpack their files again when they start.",
                    "--help --quiet --dry-run");
            example("act cache clean --dry-run", "Say what would be removed.");
        }

        @Override
        int run(Invocation call) throws IOException {
            Cache.clean(cache(call), call.runner());
            return 0;
        }
    }

    private static Path cache(Invocation call) {
        return Cache.directory(call.host())
                .orElseThrow(() -> new Failure("the cache is turned off", "unset ACT_CACHE, or set it to a directory"));
    }
}
