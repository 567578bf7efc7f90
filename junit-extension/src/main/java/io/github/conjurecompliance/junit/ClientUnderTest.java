package io.github.conjurecompliance.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.platform.commons.annotation.Testable;

/**
 * Marks the method, static or not, that makes the client to test. It may take the verification server's base {@link
 * java.net.URI}, and returns a {@link io.github.conjurecompliance.adapter.ClientAdapter}. It is called once, for the
 * first client case, and the adapter is closed after the last case.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Testable
public @interface ClientUnderTest {}
