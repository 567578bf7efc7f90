package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command line in this process. */
record Invocation(int exit, String out, String err) {
    /** Each argument is a word, or a list of words. */
    static Invocation of(Object... args) {
        return on(false, args);
    }

    static Invocation on(boolean tty, Object... args) {
        return run(tty, Map.of(), args);
    }

    static Invocation in(Map<String, String> environment, Object... args) {
        return run(false, environment, args);
    }

    private static Invocation run(boolean tty, Map<String, String> environment, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(words(args), environment, new Terminal(new PrintWriter(out), new PrintWriter(err), tty));
        Invocation invocation = new Invocation(exit, out.toString(), err.toString());
        assertThat(invocation.out() + invocation.err()).doesNotContain("\tat ", "\u001b");
        return invocation;
    }

    static List<String> words(Object... args) {
        return Stream.of(args)
                .flatMap(
                        arg -> arg instanceof List<?> list ? words(list.toArray()).stream() : Stream.of(arg.toString()))
                .toList();
    }

    Invocation exitsWith(int expected) {
        assertThat(exit).as("the exit code after%n%s%s", out, err).isEqualTo(expected);
        return this;
    }
}
