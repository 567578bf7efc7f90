package io.github.conjurecompliance.wire.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Finds the secrets in an IR. A secret is a {@code bearertoken}, or a value that the IR marks do-not-log. */
public final class SecretTypes {
    private final Ir ir;
    private final Set<String> fieldNames = new HashSet<>();
    private final Set<String> secretFieldNames = new HashSet<>();
    private final Set<Type> partsOfSecrets;
    private final Map<Type, Boolean> containers = new ConcurrentHashMap<>();

    SecretTypes(Ir ir) {
        this.ir = ir;
        List<Type> roots = new ArrayList<>(ir.types());
        List<Type> secret = new ArrayList<>();
        ir.errors().forEach(error -> roots.add(error.asObject()));
        for (Endpoint endpoint : ir.endpoints()) {
            Stream.ofNullable(endpoint.returns()).forEach(roots::add);
            endpoint.arguments().forEach(argument -> (argument.doNotLog() ? secret : roots).add(argument.type()));
        }
        for (Type type : ir.reachable(roots)) {
            if (isSecret(type)) {
                secret.add(type);
            }
            for (Type.Field field : fields(type)) {
                fieldNames.add(field.name());
                if (field.doNotLog()) {
                    secret.add(field.type());
                }
                if (field.doNotLog() || isSecretOrCollectionOfThem(field.type())) {
                    secretFieldNames.add(field.name());
                }
            }
        }
        this.partsOfSecrets = new HashSet<>(ir.reachable(secret));
    }

    /** Whether the object or the union has a field of this name that is marked do-not-log. */
    public static boolean isDoNotLog(Type owner, String name) {
        return fields(owner).stream()
                .anyMatch(field -> field.doNotLog() && field.name().equals(name));
    }

    private static List<Type.Field> fields(Type type) {
        return type instanceof Type.ObjectType object
                ? object.fields()
                : type instanceof Type.UnionType union ? union.variants() : List.of();
    }

    public boolean isEmpty() {
        return partsOfSecrets.isEmpty();
    }

    /** Whether every value of the type is a secret as a whole. */
    public boolean isSecret(Type declared) {
        for (Type type = declared; type != null; type = ir.unwrapOptionalOrAlias(type)) {
            if (isMarked(type)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a value of the type can be a secret, or contain one at any depth. */
    public boolean canContainSecret(Type root) {
        return containers.computeIfAbsent(root, unused -> ir.reachable(List.of(root)).stream()
                .anyMatch(type -> isMarked(type) || fields(type).stream().anyMatch(Type.Field::doNotLog)));
    }

    /** Whether the type is a secret, or some field, argument or alias that is marked do-not-log uses it. */
    public boolean isUsedAsSecret(Type.Named type) {
        return partsOfSecrets.contains(type);
    }

    /** Whether any object, union or error has a field of this name. */
    public boolean isFieldName(String name) {
        return fieldNames.contains(name);
    }

    /** Whether any object, union or error has a secret under this name. */
    public boolean isSecretFieldName(String name) {
        return secretFieldNames.contains(name);
    }

    private boolean isSecretOrCollectionOfThem(Type type) {
        Type present = ir.present(type);
        return isSecret(type)
                || (ir.isCollection(present) && ir.parts(present).stream().anyMatch(this::isSecret));
    }

    private static boolean isMarked(Type type) {
        return type == Type.Primitive.BEARERTOKEN
                || (type instanceof Type.Alias alias && alias.doNotLog())
                || (type instanceof Type.External external && external.doNotLog());
    }
}
