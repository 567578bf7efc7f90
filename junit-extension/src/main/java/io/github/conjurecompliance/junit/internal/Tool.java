package io.github.conjurecompliance.junit.internal;

/** What launched the tests. Tools disagree on what a test's source and name are for, so no one answer serves them all. */
public enum Tool {
    ECLIPSE,
    INTELLIJ,
    VS_CODE,
    GRADLE,
    /** Surefire, and any tool that is not known. */
    OTHER;

    private static final String ECLIPSE_RUNNER = "org.eclipse.jdt.internal.junit.runner.RemoteTestRunner";

    public static Tool current() {
        String command = System.getProperty("sun.java.command", "");
        if (System.getProperty("org.gradle.test.worker") != null) {
            return GRADLE;
        } else if (command.startsWith(ECLIPSE_RUNNER)) {
            // VS Code starts Eclipse's runner, from the folder of one of its two Java extensions.
            String place = String.valueOf(ClassLoader.getSystemResource(ECLIPSE_RUNNER.replace('.', '/') + ".class"));
            return place.contains("vscode-java-test") || place.contains("redhat.java") ? VS_CODE : ECLIPSE;
        }
        return command.startsWith("com.intellij.rt.") ? INTELLIJ : OTHER;
    }

    /** An IDE opens a test's source and reruns by unique id. A build tool selects and counts tests by their source. */
    public boolean isIde() {
        return this == ECLIPSE || this == INTELLIJ || this == VS_CODE;
    }
}
