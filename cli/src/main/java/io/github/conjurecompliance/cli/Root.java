package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.files.KitVersion;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top command: it parses the arguments and hands over to a subcommand. */
@CommandLine.Command(
        name = "conjure-compliance",
        description = "Checks that Conjure clients and servers follow the wire specification.%n",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footer = {
            "",
            "Examples, each after conjure-compliance:",
            "  verify-client --report-dir report -- node adapter.js",
            "  verify-server --base-url http://127.0.0.1:8080",
            "  breaking --against origin/main api/src/main/conjure",
            "  serve --port 8000",
            "  test-cases.json ir.json     serves, as conjure-verification's server does",
            "  verify-client --help",
            "",
            "Exit codes:",
            "  0  compliant",
            "  1  not compliant",
            "  2  bad usage or input, or nothing could be tested"
        })
final class Root {
    static final List<String> NAMES = List.of(
            "serve",
            "verify-client",
            "verify-server",
            "verify-generator",
            "check-traffic",
            "proxy",
            "breaking",
            "derive",
            "ir",
            "echo-rules",
            "lint",
            "compare");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 100,
            description = "Shows this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Shows the versions of the tool and of its suite.")
    boolean version;

    static int run(List<String> args, Map<String, String> environment, Terminal terminal) {
        CommandLine root = withCommands(namesNeededFor(args));
        CommandLine chosen;
        try {
            ParseResult parsed = root.parseArgs(args.toArray(String[]::new));
            chosen = parsed.hasSubcommand() ? parsed.subcommand().commandSpec().commandLine() : root;
        } catch (ParameterException e) {
            return misused(e, terminal);
        }
        if (root.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
            terminal.print(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return Exit.COMPLIANT;
        } else if (root.isVersionHelpRequested()) {
            terminal.print("conjure-compliance " + KitVersion.get() + "\nsuite "
                    + SuiteReader.bundled().version());
            return Exit.COMPLIANT;
        }
        Object command = chosen.getCommand();
        if (command instanceof Command runnable) {
            return runnable.run(environment, terminal);
        }
        terminal.error("name a command.");
        terminal.aside(root.getUsageMessage(CommandLine.Help.Ansi.OFF));
        return Exit.UNTESTED;
    }

    static CommandLine withCommands(List<String> names) {
        CommandLine root = new CommandLine(new Root());
        for (String name : names) {
            root.addSubcommand(command(name));
        }
        // An adapter's argument may start with @, as a scoped npm package does.
        return root.setExpandAtFiles(false).registerConverter(Path.class, Root::path);
    }

    /** picocli reads every option of each command that it is given, which is a large part of a short run. */
    private static List<String> namesNeededFor(List<String> args) {
        if (!args.isEmpty() && NAMES.contains(args.get(0))) {
            return args.subList(0, 1);
        }
        return args.equals(List.of("--version")) ? List.of() : NAMES;
    }

    private static Command command(String name) {
        return switch (name) {
            case "serve" -> new Serve();
            case "verify-client" -> new VerifyClient();
            case "verify-server" -> new VerifyServer();
            case "verify-generator" -> new VerifyGenerator();
            case "check-traffic" -> new CheckTraffic();
            case "proxy" -> new RunProxy();
            case "breaking" -> new FindBreaks();
            case "derive" -> new Derive();
            case "ir" -> new WriteIr();
            case "echo-rules" -> new WriteEchoRules();
            case "lint" -> new Lint();
            case "compare" -> new Compare();
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** If the locale cannot encode a name, the JVM would silently use another file or folder. */
    private static Path path(String name) {
        String whole = new File(name).getAbsolutePath();
        if (whole.indexOf('\uFFFD') >= 0 && !"UTF-8".equals(System.getProperty("native.encoding"))) {
            throw new CommandLine.TypeConversionException(
                    "this locale cannot spell " + Texts.quote(whole) + ". Set LC_ALL=C.UTF-8, or use a path in ASCII.");
        }
        return Path.of(name);
    }

    private static int misused(ParameterException mistake, Terminal terminal) {
        CommandLine at = mistake.getCommandLine();
        for (Object mixin : at.getMixins().values()) {
            if (mixin instanceof RunOptions options) {
                options.removeOldReports();
            }
        }
        String message = String.valueOf(mistake.getMessage());
        if (mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                List<String> options = at.getCommandSpec().options().stream()
                        .map(CommandLine.Model.OptionSpec::longestName)
                        .toList();
                message = "there is no option " + Texts.quote(word) + ". " + Spelling.suggest(word, options) + "."
                        + hintAboutDashes(at.getCommand());
            } else if (at.getParent() == null) {
                message = "there is no command " + Texts.quote(word) + ". "
                        + Spelling.suggest(word, at.getSubcommands().keySet()) + ".";
            } else if (at.getCommand() instanceof VerifyServer server && !server.deployment.headers.isEmpty()) {
                // It may be a header's value, which may be a secret.
                message = "verify-server has an argument that belongs to no option. Put each header in quotes.";
            } else {
                message = at.getCommandName() + " does not take the argument " + Texts.quote(word) + ".";
            }
        }
        terminal.error(Texts.withoutPasswords(message));
        terminal.aside("See `" + at.getCommandSpec().qualifiedName() + " --help`.\n");
        return Exit.UNTESTED;
    }

    /** An unknown option may be meant for the program that the command runs. */
    private static String hintAboutDashes(Object command) {
        if (command instanceof VerifyClient) {
            return " If it is the adapter's, put -- before its command.";
        }
        return command instanceof VerifyGenerator ? " If it is the generator's, put -- before its command." : "";
    }
}
