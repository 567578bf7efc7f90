package io.github.conjurecompliance.wire.ir;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One endpoint of a service, defined at {@code line} of the IR. {@code returns} is null where it is void. */
public record Endpoint(
        TypeName service,
        String name,
        String method,
        String path,
        @Nullable Auth auth,
        List<Argument> arguments,
        @Nullable Type returns,
        List<TypeName> errors,
        int line) {

    /** The part of the request in which an argument is sent. */
    public enum Place {
        HEADER,
        PATH,
        QUERY,
        BODY
    }

    /** {@code wireName} is the header's name or the query's key; otherwise it is the argument's name. */
    public record Argument(String name, Type type, Place place, String wireName, boolean doNotLog) {
        public Argument(String name, Type type, Place place, String wireName) {
            this(name, type, place, wireName, false);
        }
    }

    /** Header auth if {@code cookieName} is null, cookie auth otherwise. */
    public record Auth(@Nullable String cookieName) {}

    public Optional<Argument> body() {
        for (Argument argument : arguments) {
            if (argument.place() == Place.BODY) {
                return Optional.of(argument);
            }
        }
        return Optional.empty();
    }

    public Optional<Argument> argument(String argumentName) {
        for (Argument argument : arguments) {
            if (argument.name().equals(argumentName)) {
                return Optional.of(argument);
            }
        }
        return Optional.empty();
    }

    /** Package, service and endpoint, which is unique in an IR. */
    public String qualifiedName() {
        return service + "." + name;
    }

    /** {@code Service.endpoint}, as messages name it. */
    public String shortName() {
        return service.name() + "." + name;
    }

    public String qualifiedNameOf(Argument argument) {
        return qualifiedName() + "." + argument.name();
    }
}
