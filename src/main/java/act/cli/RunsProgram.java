package act.cli;

/** Marks a command for which what follows {@code --} is the arguments of the user's program. */
interface RunsProgram {}
