package io.github.conjurecompliance.junit.internal;

/** What a test class has set on its traffic extension. A text that is not set is empty. */
public record TrafficSettings(String ir, String baseline, String ignored, String caCert, boolean insecure) {}
