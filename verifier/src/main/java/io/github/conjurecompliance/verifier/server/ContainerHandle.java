package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Texts;
import java.net.URI;
import java.net.URISyntaxException;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.Transferable;
import org.testcontainers.utility.DockerImageName;

/** Opens a run on a verification server in a container of its own. */
final class ContainerHandle {
    private static final int PORT = 8000;

    private ContainerHandle() {}

    static ServerHandle open(Suite suite, String image) {
        try {
            Class.forName("org.testcontainers.containers.GenericContainer", false, ServerHandle.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw new InputException(
                    "running the verification server in the container " + Texts.quote(image)
                            + " needs Testcontainers, which is not on the classpath",
                    "Add the test dependency org.testcontainers:testcontainers, or use the embedded server");
        }
        return Docker.start(suite, image);
    }

    /** The only class that names Testcontainers' types, so that the rest loads without them. */
    private static final class Docker {
        private static final int LOG_CHARS = 1500;

        static ServerHandle start(Suite suite, String image) {
            DockerImageName name = name(image);
            if (!DockerClientFactory.instance().isDockerAvailable()) {
                throw new InputException(
                        "running the verification server in the container " + Texts.quote(image)
                                + " needs Docker, and Testcontainers found no engine",
                        "Start Docker or set DOCKER_HOST, or use the embedded server");
            }
            StringBuilder log = new StringBuilder();
            GenericContainer<?> container = new GenericContainer<>(name);
            String cases = copy(suite.casesSource(), "test-cases", container);
            String ir = copy(suite.irSource(), "ir", container);
            container.addExposedPort(PORT);
            container.setCommand(
                    "serve", "--host", "0.0.0.0", "--port", Integer.toString(PORT), "--test-cases", cases, "--ir", ir);
            container.setWaitStrategy(Wait.forLogMessage("Listening on .*", 1));
            container.withLogConsumer(frame -> {
                synchronized (log) {
                    log.append(frame.getUtf8String()).delete(0, Math.max(0, log.length() - LOG_CHARS));
                }
            });
            try {
                container.start();
                // This form of the constructor puts an IPv6 address in brackets.
                URI server =
                        new URI("http", null, container.getHost(), container.getMappedPort(PORT), null, null, null);
                return new RemoteHandle(suite, server, container::stop);
            } catch (RuntimeException | URISyntaxException e) {
                container.stop();
                synchronized (log) {
                    throw notStarted(image, e, log.toString().strip());
                }
            }
        }

        private static DockerImageName name(String image) {
            try {
                DockerImageName name = DockerImageName.parse(image);
                name.assertValid();
                return name;
            } catch (IllegalArgumentException e) {
                throw new InputException(
                        Texts.quote(image) + " is not the name of an image", "Give one like conjure-compliance:latest");
            }
        }

        /** The bytes go in as they are, since the two ends compare digests. */
        private static String copy(Source source, String name, GenericContainer<?> container) {
            String path = "/suite/" + name + (Documents.isYaml(source.name(), source.text()) ? ".yml" : ".json");
            container.withCopyToContainer(Transferable.of(source.content().toArray()), path);
            return path;
        }

        private static InputException notStarted(String image, Exception thrown, String log) {
            Throwable root = thrown;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            InputException mistake = new InputException(
                    "the image " + Texts.quote(image) + " did not start a verification server ("
                            + Texts.oneLine(Texts.cut(String.valueOf(root.getMessage()), 500))
                            + (log.isEmpty() ? "" : "; it printed: " + Texts.oneLine(log)) + ")",
                    "Build the image from cli/Dockerfile of this version of the kit");
            mistake.initCause(thrown);
            return mistake;
        }
    }
}
