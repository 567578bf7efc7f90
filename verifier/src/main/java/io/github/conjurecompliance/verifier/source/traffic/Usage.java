package io.github.conjurecompliance.verifier.source.traffic;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts how often the traffic uses each part of an API. A field or a parameter counts only where it has a value that is not empty. */
final class Usage {
    enum Category {
        ENDPOINTS("endpoint", "endpoints"),
        PARAMETERS("parameter", "parameters"),
        FIELDS("field", "fields"),
        ENUM_VALUES("enum value", "enumValues"),
        VARIANTS("variant", "variants"),
        ERRORS("error", "errors");

        final String noun;
        final String key;

        Category(String noun, String key) {
            this.noun = noun;
            this.key = key;
        }
    }

    /** One part of the API. */
    static final class Item {
        final Category category;
        final TypeName owner;
        final String member;
        final boolean deprecated;
        long uses;

        Item(Category category, TypeName owner, String member, boolean deprecated) {
            this.category = category;
            this.owner = owner;
            this.member = member;
            this.deprecated = deprecated;
        }

        String shortName() {
            return owner.name() + (member.isEmpty() ? "" : "." + member);
        }
    }

    private final Ir ir;
    private final List<Item> items = new ArrayList<>();
    /** By the name of a service, a type or an error, and then by member. */
    private final Map<TypeName, Map<String, Item>> byOwner = new HashMap<>();

    /** Types that no endpoint and no error reaches are left out, since no traffic can use them. */
    Usage(Ir ir) {
        this.ir = ir;
        Deque<Type> pending = new ArrayDeque<>();
        for (Endpoint endpoint : ir.endpoints()) {
            add(Category.ENDPOINTS, endpoint.service(), endpoint.name());
            for (Endpoint.Argument argument : endpoint.arguments()) {
                if (argument.place() != Endpoint.Place.BODY) {
                    add(Category.PARAMETERS, endpoint.service(), endpoint.name() + "." + argument.name());
                }
                pending.add(argument.type());
            }
            Stream.ofNullable(endpoint.returns()).forEach(pending::add);
        }
        for (ErrorType error : ir.errors()) {
            add(Category.ERRORS, error.name(), "");
            pending.add(error.asObject());
        }
        Set<Type> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        while (!pending.isEmpty()) {
            Type type = pending.remove();
            if (seen.add(type)) {
                pending.addAll(ir.parts(type));
                addMembers(type);
            }
        }
    }

    List<Item> items() {
        return items;
    }

    void count(ExchangeCheck call) {
        Endpoint endpoint = call.endpoint;
        use(endpoint.service(), endpoint.name());
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value value = call.arguments.get(argument.name());
            if (argument.place() == Endpoint.Place.BODY) {
                count(argument.type(), value != null ? value : readableParts(argument.type(), call.request));
            } else if (value == null ? call.gaps.contains(Gap.SECRETS) : !Value.isEmpty(value)) {
                use(endpoint.service(), endpoint.name() + "." + argument.name());
                count(argument.type(), value);
            }
        }
        ResponseReader.Result result = call.result();
        Response response = call.response;
        ConjureError error = result == null ? null : result.error();
        Type returns = endpoint.returns();
        if (error != null) {
            ir.error(error.name()).ifPresent(declared -> {
                use(declared.name(), "");
                count(declared.asObject(), Json.readableParts(ir, declared.asObject(), error.parameters()));
            });
        } else if (result != null && response != null && response.isSuccess() && returns != null) {
            count(returns, result.value() != null ? result.value() : readableParts(returns, response));
        }
    }

    /** One wrong or masked value does not hide the fields around it. */
    private @Nullable Value readableParts(Type type, Message message) {
        return Json.readableParts(ir, type, Json.parse(message.body(), new Violations()));
    }

    private void count(Type declared, @Nullable Value value) {
        if (value instanceof Value.EnumValue name && ir.present(declared) instanceof Type.EnumType type) {
            use(type.name(), name.name());
        } else if (value instanceof Value.Fields object && ir.present(declared) instanceof Type.ObjectType type) {
            Map<String, Item> fields = byOwner.getOrDefault(type.name(), Map.of());
            for (Type.Field field : type.fields()) {
                Value member = object.fields().getOrDefault(field.name(), Value.ABSENT);
                if (!Value.isEmpty(member)) {
                    requireNonNull(fields.get(field.name())).uses++;
                    count(field.type(), member);
                }
            }
        } else if (value instanceof Value.Variant variant && ir.present(declared) instanceof Type.UnionType type) {
            use(type.name(), variant.name());
            Type.Field known = type.variant(variant.name());
            if (known != null) {
                count(known.type(), variant.value());
            }
        } else if (value instanceof Value.MapOf map && ir.present(declared) instanceof Type.MapOf type) {
            map.entries().forEach((key, entry) -> {
                count(type.key(), key);
                count(type.value(), entry);
            });
        } else if (value instanceof Value.ListOf list && ir.present(declared) instanceof Type.ListOf type) {
            list.items().forEach(item -> count(type.item(), item));
        } else if (value instanceof Value.SetOf set && ir.present(declared) instanceof Type.SetOf type) {
            set.items().forEach(item -> count(type.item(), item));
        }
    }

    private void use(TypeName owner, String member) {
        Item item = byOwner.getOrDefault(owner, Map.of()).get(member);
        if (item != null) {
            item.uses++;
        }
    }

    private void addMembers(Type type) {
        if (type instanceof Type.ObjectType object) {
            object.fields().forEach(field -> add(Category.FIELDS, object.name(), field.name()));
        } else if (type instanceof Type.UnionType union) {
            union.variants().forEach(variant -> add(Category.VARIANTS, union.name(), variant.name()));
        } else if (type instanceof Type.EnumType values) {
            values.values().forEach(value -> add(Category.ENUM_VALUES, values.name(), value));
        }
    }

    private void add(Category category, TypeName owner, String member) {
        Item item = new Item(category, owner, member, ir.isDeprecated(owner, member));
        items.add(item);
        byOwner.computeIfAbsent(owner, any -> new HashMap<>()).put(member, item);
    }
}
