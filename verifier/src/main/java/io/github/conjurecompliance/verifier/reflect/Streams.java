package io.github.conjurecompliance.verifier.reflect;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Java types for binary values. A body is an InputStream, or an interface with {@code write(OutputStream)}, such as
 * BinaryRequestBody, BinaryResponseBody and StreamingOutput. A field is Bytes or a ByteBuffer.
 */
final class Streams {
    private static final String BYTES = "com.palantir.conjure.java.lib.Bytes";

    private Streams() {}

    static boolean isStream(Class<?> type) {
        return InputStream.class.isAssignableFrom(type) || writeMethod(type) != null;
    }

    static boolean isBinary(Class<?> type) {
        return isStream(type)
                || type == byte[].class
                || ByteBuffer.class.isAssignableFrom(type)
                || type.getName().equals(BYTES);
    }

    /**
     * Reads a stream to its end and closes it. An exception from the stream is wrapped in InvocationTargetException.
     */
    static byte[] drain(Object stream) throws InvocationTargetException, IllegalAccessException {
        LimitedOutput sink = new LimitedOutput();
        if (stream instanceof InputStream input) {
            try (input) {
                input.transferTo(sink);
            } catch (IOException | RuntimeException | LinkageError | AssertionError e) {
                throw new InvocationTargetException(e);
            }
        } else {
            Method write = requireNonNull(writeMethod(stream.getClass()));
            write.trySetAccessible();
            write.invoke(stream, sink);
        }
        return sink.kept.toByteArray();
    }

    static byte[] bytes(Object value) {
        if (value instanceof byte[] array) {
            return array;
        } else if (value instanceof ByteBuffer buffer) {
            byte[] array = new byte[buffer.remaining()];
            buffer.duplicate().get(array);
            return array;
        } else if (value.getClass().getName().equals(BYTES)) {
            return (byte[]) requireNonNull(Reflection.get(value, "asNewByteArray"));
        } else if (!isStream(value.getClass())) {
            throw new GeneratedCodeException(
                    "Cannot read bytes from a " + value.getClass().getName()
                            + ". Generate the interfaces without --jerseyBinaryAsResponse, or write a ClientAdapter.");
        }
        try {
            return drain(value);
        } catch (ReflectiveOperationException e) {
            // The server's own stream failed, so the server should respond as it would for any handler.
            if (e.getCause() instanceof IOException cause) {
                throw new UncheckedIOException(cause);
            }
            throw e.getCause() instanceof RuntimeException cause
                    ? cause
                    : new GeneratedCodeException("Cannot read the body.", e);
        }
    }

    static @Nullable Object as(Class<?> type, byte[] bytes) {
        if (type == InputStream.class) {
            return new ByteArrayInputStream(bytes);
        } else if (type == ByteBuffer.class) {
            return ByteBuffer.wrap(bytes);
        } else if (type == byte[].class) {
            return bytes;
        } else if (type.isInterface()) {
            return writer(type, bytes);
        }
        Method from = Reflection.staticMethods(type, "from", 1)
                .filter(method -> method.getParameterTypes()[0] == byte[].class)
                .findFirst()
                .orElseThrow(() -> new GeneratedCodeException("Cannot create a " + type.getName() + " from bytes."));
        return Reflection.invoke(from, null, (Object) bytes);
    }

    private static Object writer(Class<?> type, byte[] bytes) {
        return Reflection.proxy(type, bytes.length + " bytes", (proxy, method, arguments) -> {
            if (method.isDefault()) {
                return InvocationHandler.invokeDefault(proxy, method, arguments);
            } else if (method.getName().equals("write")) {
                ((OutputStream) arguments[0]).write(bytes);
            }
            return null;
        });
    }

    private static @Nullable Method writeMethod(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals("write")
                        && Arrays.equals(method.getParameterTypes(), new Class<?>[] {OutputStream.class}))
                .findFirst()
                .orElse(null);
    }

    /** Limits the size, so that an endless stream cannot fill the heap. */
    private static final class LimitedOutput extends OutputStream {
        private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            if (length > Limits.BODY_BYTES - kept.size()) {
                throw new GeneratedCodeException(
                        "The stream is longer than the limit for a body, " + Limits.BODY_BYTES + " bytes.");
            }
            kept.write(bytes, offset, length);
        }
    }
}
