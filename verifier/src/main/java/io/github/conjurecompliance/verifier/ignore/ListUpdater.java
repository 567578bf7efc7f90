package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The client or server whose run updates an ignore list. Its run says nothing about the bugs of another one.
 *
 * @param name what the list calls it under {@code writtenFor}
 * @param others the names of the other implementations of the same side that are known to read the list
 */
public record ListUpdater(String name, List<String> others) {
    // A server that is started for a test gets another port each time.
    private static final Pattern PORT = Pattern.compile("^(https?://[^/]*):\\d+(?=/|$)");

    public ListUpdater {
        name = PORT.matcher(Texts.oneLine(name).strip()).replaceFirst("$1");
    }
}
