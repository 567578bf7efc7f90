package io.github.conjurecompliance.cli;

import java.util.Map;

/** One subcommand, once its options are set. */
interface Command {
    /** Gives the exit code, or throws {@code InputException} for a user's mistake. */
    int run(Map<String, String> environment, Terminal terminal);
}
