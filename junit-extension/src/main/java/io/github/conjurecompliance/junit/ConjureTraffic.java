package io.github.conjurecompliance.junit;

import io.github.conjurecompliance.junit.internal.TrafficSettings;
import io.github.conjurecompliance.junit.internal.TrafficWatch;
import java.net.URI;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Checks the traffic of ordinary tests against a Conjure IR. Put it in a {@link
 * org.junit.jupiter.api.extension.RegisterExtension} field, and give the client the URI from {@link #proxy}. A test then
 * fails if one of its exchanges breaks the wire spec. The tests that share one field run one at a time.
 */
public final class ConjureTraffic
        implements BeforeAllCallback, BeforeEachCallback, AfterTestExecutionCallback, AfterEachCallback {
    private final TrafficWatch watch;

    private ConjureTraffic(TrafficSettings settings) {
        this.watch = new TrafficWatch(settings);
    }

    /** The IR is named as a resource on the class path, or else by its path. */
    public static ConjureTraffic of(String ir) {
        return new ConjureTraffic(new TrafficSettings(ir, "", "", "", false));
    }

    /** A copy that excuses the known bugs of stock runtimes, as in {@code "dialogue,undertow"}. */
    public ConjureTraffic baseline(String names) {
        TrafficSettings old = watch.settings();
        return new ConjureTraffic(new TrafficSettings(old.ir(), names, old.ignored(), old.caCert(), old.insecure()));
    }

    /** A copy with this ignore list. By default it is {@code ignored-traffic.json} on the class path, if there is one. */
    public ConjureTraffic ignored(String file) {
        TrafficSettings old = watch.settings();
        return new ConjureTraffic(new TrafficSettings(old.ir(), old.baseline(), file, old.caCert(), old.insecure()));
    }

    /** A copy that trusts the certificates in this PEM or DER file, in place of those that the JVM trusts. */
    public ConjureTraffic caCert(String file) {
        TrafficSettings old = watch.settings();
        return new ConjureTraffic(new TrafficSettings(old.ir(), old.baseline(), old.ignored(), file, old.insecure()));
    }

    /** A copy that accepts any certificate of a server. */
    public ConjureTraffic insecure() {
        TrafficSettings old = watch.settings();
        return new ConjureTraffic(new TrafficSettings(old.ir(), old.baseline(), old.ignored(), old.caCert(), true));
    }

    /** The base URI to give a client in place of the server's. It is plain HTTP on loopback, and is the same for each call with one server. */
    public URI proxy(URI server) {
        return watch.proxy(server);
    }

    /**
     * Declares that the rest of this test method sends an invalid request on purpose. The client is then not blamed. The
     * test fails if the server accepts the request, or if no invalid request is sent.
     */
    public void expectInvalidRequest() {
        watch.expectInvalidRequest();
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        watch.beginClass(context);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        watch.beginTest(context);
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        watch.endTestMethod();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        watch.endTest(context);
    }
}
