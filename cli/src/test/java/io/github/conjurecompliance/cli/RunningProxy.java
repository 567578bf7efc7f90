package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The command {@code proxy} on a thread of this process. */
final class RunningProxy {
    private static final Pattern LISTENING = Pattern.compile("Listening on (\\S+)\\R");

    final String url;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final AtomicInteger exit = new AtomicInteger(-1);
    private final Thread thread;

    RunningProxy(Object... options) throws InterruptedException {
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
        thread = new Thread(
                () -> exit.set(Main.run(Invocation.words("proxy", Invocation.words(options)), Map.of(), terminal)));
        thread.setDaemon(true);
        thread.start();
        Matcher line = LISTENING.matcher("");
        while (!line.reset(out.toString()).find()) {
            assertThat(thread.isAlive()).as("the proxy runs: %s", err).isTrue();
            Thread.sleep(5);
        }
        url = line.group(1);
    }

    Invocation stop() throws InterruptedException {
        thread.interrupt();
        thread.join();
        return new Invocation(exit.get(), out.toString(), err.toString());
    }
}
