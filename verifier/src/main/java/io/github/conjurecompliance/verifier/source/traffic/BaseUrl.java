package io.github.conjurecompliance.verifier.source.traffic;

import io.github.conjurecompliance.wire.http.Request;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where an API is served. URLs are taken apart as text, because the JDK's parser rejects characters that browsers leave unescaped.
 *
 * @param origin in lower case, and without a user or a default port
 * @param path without a trailing slash
 */
record BaseUrl(String origin, String path) {
    private static final Pattern ORIGIN = Pattern.compile("(?i)(https?)://(?:[^/?#]*@)?([^/?#]*)");

    static BaseUrl of(String url) {
        return new BaseUrl(originOf(url), targetOf(url).replaceFirst("/+$", ""));
    }

    /** Empty for a URL that is not HTTP. */
    static String originOf(String url) {
        Matcher start = ORIGIN.matcher(url);
        if (!start.lookingAt()) {
            return "";
        }
        String origin = (start.group(1) + "://" + start.group(2)).toLowerCase(Locale.ROOT);
        String defaultPort = origin.startsWith("https") ? ":443" : ":80";
        return origin.endsWith(defaultPort) ? origin.substring(0, origin.length() - defaultPort.length()) : origin;
    }

    /** The path and the query. */
    static String targetOf(String url) {
        Matcher start = url.startsWith("/") ? null : ORIGIN.matcher(url);
        return start != null && start.lookingAt() ? url.substring(start.end()) : url;
    }

    /** The request without the base path, or null if it is not under that path. */
    @Nullable
    Request relative(Request request) {
        String target = request.target();
        boolean under = target.startsWith(path)
                && (target.length() == path.length() || "/?".indexOf(target.charAt(path.length())) >= 0);
        return under ? request.withTarget(target.substring(path.length())) : null;
    }

    @Override
    public String toString() {
        return origin + path;
    }
}
