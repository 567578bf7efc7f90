package io.github.conjurecompliance.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.commons.annotation.Testable;

/**
 * Makes each case of a suite a test of the class's {@link ClientUnderTest} and {@link ServerUnderTest} methods.
 *
 * <p>Each element is also the JUnit configuration parameter {@code conjure.compliance.NAME}, which wins over the
 * annotation. A file is named as a resource on the class path, or else by its path. In any text, {@code ${key}} stands
 * for that configuration parameter or system property.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Testable
@ExtendWith(ConjureComplianceExtension.class)
public @interface ConjureCompliance {
    /** The suite's file. By default it is the bundled suite or, if {@link #ir} is given, one derived from that. */
    String testCases() default "";

    /** The built-in suite: {@code "core"}, or for generators {@code "shapes"} or {@code "generated"}. */
    String suite() default "core";

    /** The Conjure IR's file. By default it is the bundled one. */
    String ir() default "";

    /**
     * The IR of the previous version of {@link #ir}. The class then has no implementation, and each endpoint is a test
     * of whether the change breaks the wire.
     */
    String previousIr() default "";

    /**
     * The ignore list's file, or {@code "none"}. By default it is {@code ignored-test-cases.json} or {@code .yml} at
     * the root of the class path, if there is one.
     */
    String ignored() default "";

    /**
     * The stock runtime whose known bugs are excused: {@code "dialogue"}, {@code "jaxrs"}, {@code "typescript"},
     * {@code "python"}, {@code "go"}, {@code "undertow"} or {@code "witchcraft"}. A class that tests a client and a server
     * can name one for each, with a comma between them.
     */
    String baseline() default "";

    /** Whether a broken "should" fails, and a stale entry in the ignore list too. */
    boolean strict() default false;

    /** How long one call may take. 0 is no limit, and there is none under a debugger. */
    int timeoutSeconds() default 30;

    /** Where the verification server runs: {@code "embedded"}, {@code "container:IMAGE"}, or at a URL. */
    String server() default "embedded";

    /** A glob over case ids. Other cases are left out, and the run is partial. */
    String only() default "";

    /** What reports call the implementation. By default it is the display name of the class. */
    String name() default "";

    /** The folder that gets one folder of reports per class. By default it is in the build directory. */
    String reportDir() default "";

    /** How many random cases each side gets beside the fixed ones. They show as one test for each endpoint. */
    int explore() default 0;

    /** Chooses the generated API and the random cases and, for a derived suite, picks among equally good values. */
    long seed() default 0;

    /** For a derived suite: the most cases for one endpoint. 0 is the kit's default. */
    int budget() default 0;

    /** For a derived or a built-in suite: globs for the services and endpoints to test. By default, all are. */
    String[] include() default {};

    /**
     * For a derived or a built-in suite: globs for the services and endpoints to leave out. For a built-in one, {@code
     * "file:NAME"} leaves out what verify-generator has listed in that file.
     */
    String[] exclude() default {};

    /** For a derived or a built-in suite: the types to leave out. */
    String[] excludeTypes() default {};

    /** For a derived suite: a file of sample values by type name. */
    String samples() default "";

    /**
     * For a server with an {@link #ir} of its own: whether the run may create resources, and change or delete only
     * those. To have every write sent, return a {@code RunningServer} that is {@code disposable()}.
     */
    boolean allowWrites() default false;

    /** For a server: the environment variable that contains the token. By default the token is {@code token}. */
    String tokenEnv() default "";

    /** For a server: headers to add to each request, each as {@code NAME: VALUE}. */
    String[] headers() default {};

    /** For a server: a PEM or DER file of the certificates to trust. By default they are those that the JVM trusts. */
    String caCert() default "";

    /** For a server: whether any certificate will do, for any host. */
    boolean insecure() default false;
}
