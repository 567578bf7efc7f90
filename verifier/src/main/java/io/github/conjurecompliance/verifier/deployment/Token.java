package io.github.conjurecompliance.verifier.deployment;

import io.github.conjurecompliance.wire.input.InputException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One user's token. If it comes from a command or a supplier, it is renewed when the server rejects it. */
public final class Token {
    /** Some servers answer 403 to an expired token, but most 403s have another reason, and a renewal can be slow. */
    private static final Duration PAUSE_FOR_403 = Duration.ofSeconds(10);

    private final String variable;
    private final @Nullable Supplier<String> source;
    private final List<String> used = new CopyOnWriteArrayList<>();
    private String current;
    private long renewed = System.nanoTime();

    private Token(String variable, String first, @Nullable Supplier<String> source) {
        this.variable = variable;
        this.source = source;
        this.current = first;
        used.add(first);
    }

    /** Throws {@link InputException} at a mistake, as the other factories do. No message shows a token. */
    public static Token fromEnvironment(String variable, Map<String, String> environment) {
        // What was given may be the token itself.
        String named = variable.matches("[A-Z_][A-Z0-9_]{0,40}") ? "the variable " + variable : "the token's variable";
        String text = environment.getOrDefault(variable, "");
        if (text.isBlank()) {
            throw new InputException(
                    named + " is not set in the environment, or is empty",
                    "Export the token, and give the variable's name with no $");
        }
        return new Token(variable, clean(named, text), null);
    }

    public static Token fromCommand(String command) {
        return from("TOKEN", "the output of --token-command", () -> TokenCommand.run(command));
    }

    /** {@code curl} lines call the token {@code variable}, and messages call its source {@code what}. */
    public static Token from(String variable, String what, Supplier<String> source) {
        Supplier<String> checked = () -> clean(what, source.get());
        return new Token(variable, checked.get(), checked);
    }

    private static String clean(String what, @Nullable String text) {
        String token = text == null ? "" : text.replace("\uFEFF", "").strip().replaceFirst("^Bearer +", "");
        if (!token.matches("[!-~&&[^;]]+") || token.startsWith("{")) {
            throw new InputException(
                    what + " does not contain a token",
                    "Give the token alone, in printable ASCII with no space or semicolon");
        }
        return token;
    }

    /** The shell variable that stands for the token in a {@code curl} line. */
    public String variable() {
        return variable;
    }

    public synchronized String current() {
        return current;
    }

    /** Every value that the token has had. */
    public List<String> used() {
        return used;
    }

    /**
     * Whether there is now a newer token than the one that got a response with this status. If several workers find a
     * token expired, only the first renews it.
     */
    public synchronized boolean renew(String sent, int status) {
        if (status != 401 && status != 403) {
            return false;
        }
        boolean due = status == 401 || System.nanoTime() - renewed > PAUSE_FOR_403.toNanos();
        if (source != null && due && sent.equals(current)) {
            current = source.get();
            renewed = System.nanoTime();
            if (!used.contains(current)) {
                used.add(current);
            }
        }
        return !sent.equals(current);
    }
}
