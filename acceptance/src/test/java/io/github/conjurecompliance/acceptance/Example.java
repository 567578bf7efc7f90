package io.github.conjurecompliance.acceptance;

import com.example.compliance.DialogueClients;
import io.github.conjurecompliance.adapter.ClientAdapter;
import java.net.URI;
import java.nio.file.Path;
import org.junit.platform.commons.support.ReflectionSupport;

/** The project in example-consumer. This build compiles its sources too, and so lints them. */
public final class Example {
    public static final Path FOLDER = Path.of(System.getProperty("project.root", ".."), "example-consumer");
    public static final String DIALOGUE_LIST = resource("ignored-test-cases.json");

    private Example() {}

    /** Dialogue's blocking clients with their default settings, for any of the IRs that this module generates from. */
    public static ClientAdapter dialogue(URI baseUri) {
        return ClientAdapter.ofDialogue(baseUri);
    }

    /** One of its test classes, which are not public. */
    public static Class<?> test(String name) {
        return ReflectionSupport.tryToLoadClass(DialogueClients.class.getPackageName() + "." + name)
                .getOrThrow(IllegalArgumentException::new);
    }

    private static String resource(String name) {
        return FOLDER.resolve("src/test/resources").resolve(name).toString();
    }
}
