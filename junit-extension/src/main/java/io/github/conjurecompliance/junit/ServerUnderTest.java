package io.github.conjurecompliance.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.platform.commons.annotation.Testable;

/**
 * Marks the method, static or not, that starts the server to test. It may take {@link
 * io.github.conjurecompliance.adapter.EchoServices}, and returns a {@link
 * io.github.conjurecompliance.adapter.RunningServer}, or the base {@link java.net.URI} of a server that something else
 * stops. It is called once, for the first server case, and the server is closed after the last case.
 *
 * <p>With {@link ConjureCompliance#ir} and no suite, the server is your own application, and need not echo.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Testable
public @interface ServerUnderTest {}
