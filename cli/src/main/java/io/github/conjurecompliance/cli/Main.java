package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.transport.NamelessFallback;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.File;
import java.util.List;
import java.util.Map;

/** The jar's entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        NamelessFallback.claimJvm();
        System.exit(run(List.of(args), System.getenv(), Terminal.system()));
    }

    /** Gives the exit code. Only a bug of the kit's own gets a stack trace. */
    static int run(List<String> given, Map<String, String> environment, Terminal terminal) {
        try {
            List<String> args = isReferenceForm(given)
                    ? List.of("serve", "--test-cases", given.get(0), "--ir", given.get(1))
                    : given;
            return Root.run(args, environment, terminal);
        } catch (InputException e) {
            terminal.error(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            terminal.error("the JVM ran out of memory. Give it more, as in java -Xmx1g -jar conjure-compliance.jar,"
                    + " or with CONJURE_COMPLIANCE_OPTS=-Xmx1g for the executable.");
        } catch (RuntimeException | Error e) {
            terminal.crash(e);
        }
        return Exit.UNTESTED;
    }

    /** conjure-verification's server takes two files and no command. No command has a dot or a slash in its name. */
    private static boolean isReferenceForm(List<String> args) {
        if (args.size() != 2 || args.get(0).startsWith("-") || args.get(1).startsWith("-")) {
            return false;
        }
        String first = args.get(0);
        return first.contains(".") || first.contains("/") || (!Root.NAMES.contains(first) && new File(first).isFile());
    }
}
