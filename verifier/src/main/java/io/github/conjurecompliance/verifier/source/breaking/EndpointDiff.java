package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.files.DeclarationKeys;
import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.wire.http.VersionRules;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lists the edits to the services and their endpoints. */
final class EndpointDiff {
    private final ApiVersion before;
    private final ApiVersion after;
    private final EditLog log;
    private final TypeDiff types;

    EndpointDiff(ApiVersion before, ApiVersion after, EditLog log, TypeDiff types) {
        this.before = before;
        this.after = after;
        this.log = log;
        this.types = types;
    }

    /** Endpoints match by route, as on the wire. Those that remain match by name, and then their route has changed. */
    void compareAll(ClientServerPair oldClient) {
        Map<String, Endpoint> added = new LinkedHashMap<>();
        after.ir().endpoints().forEach(endpoint -> added.put(after.name(endpoint), endpoint));
        before.ir().endpoints().stream()
                .map(oldClient::match)
                .filter(Objects::nonNull)
                .forEach(matched -> added.remove(after.name(matched)));
        for (Endpoint old : before.ir().endpoints()) {
            Endpoint match = oldClient.match(old);
            Endpoint now = match == null ? added.remove(before.name(old)) : match;
            if (now == null) {
                log.removed(
                        "endpoint",
                        before.name(old),
                        Declarations.key(old),
                        old.service().toString());
            } else {
                compare(old, now, match != null);
            }
        }
        added.forEach((name, endpoint) -> log.added("endpoint", name, Declarations.key(endpoint)));
    }

    private void compare(Endpoint old, Endpoint now, boolean sameRoute) {
        String name = before.name(old);
        String oldKey = Declarations.key(old);
        String newKey = Declarations.key(now);
        compareNames(old, now);
        log.compareStability("endpoint " + name, oldKey, newKey);
        if (!sameRoute || ClientServerPair.hasGreedyParameter(old) != ClientServerPair.hasGreedyParameter(now)) {
            log.changed(
                    Change.of("route of", name, ClientServerPair.route(old), ClientServerPair.route(now)),
                    ApiChange.Effect.SAFE,
                    DeclarationKeys.key(newKey, DeclarationKeys.ROUTE));
        }
        if (!Objects.equals(old.auth(), now.auth())) {
            log.changed(
                    Change.of(
                            "auth of",
                            name,
                            RequestComparison.describe(old.auth()),
                            RequestComparison.describe(now.auth())),
                    ApiChange.Effect.SOURCE_ONLY,
                    DeclarationKeys.key(newKey, DeclarationKeys.AUTH));
        }
        compareArguments(name, old, now);
        String resultKey = DeclarationKeys.key(newKey, DeclarationKeys.RESULT);
        if (old.returns() != null && now.returns() != null) {
            types.compareUse(
                    "result of",
                    name,
                    DeclarationKeys.key(oldKey, DeclarationKeys.RESULT),
                    old.returns(),
                    resultKey,
                    now.returns());
        } else if (old.returns() != null || now.returns() != null) {
            log.changed(
                    Change.of(
                            "result of",
                            name,
                            ResponseComparison.describe(old.returns()),
                            ResponseComparison.describe(now.returns())),
                    ApiChange.Effect.SOURCE_ONLY,
                    resultKey);
        }
        if (!errors(old).equals(errors(now))) {
            log.note(
                    Change.of("errors of", name, errors(old), errors(now)).phrase(),
                    ApiChange.Effect.SOURCE_ONLY,
                    newKey);
        }
    }

    /** A renamed service is one edit, however many endpoints it has. */
    private void compareNames(Endpoint old, Endpoint now) {
        boolean serviceRenamed = after.declarations().find(old.service().toString()) == null
                && before.declarations().find(now.service().toString()) == null;
        if (serviceRenamed) {
            types.logRename("service", old.service(), now.service());
        }
        if (!old.name().equals(now.name()) || !(serviceRenamed || old.service().equals(now.service()))) {
            boolean alike = before.name(old).equals(after.name(now));
            log.renamed(
                    "endpoint",
                    alike ? old.qualifiedName() : before.name(old),
                    alike ? now.qualifiedName() : after.name(now),
                    Declarations.key(now));
        }
    }

    private void compareArguments(String endpoint, Endpoint old, Endpoint now) {
        List<Endpoint.Argument> added = new ArrayList<>(now.arguments());
        List<Endpoint.Argument> removed = new ArrayList<>();
        for (Endpoint.Argument argument : old.arguments()) {
            Endpoint.Argument moved = VersionRules.moved(old, argument, now);
            Endpoint.Argument match = moved == null ? VersionRules.counterpart(old, argument, now) : moved;
            if (match == null) {
                removed.add(argument);
                continue;
            }
            added.removeIf(other -> other.name().equals(match.name()));
            String subject = endpoint + "." + argument.name();
            if (moved != null) {
                log.changed(
                        Change.of(
                                "argument", subject, VersionRules.place(old, argument), VersionRules.place(now, moved)),
                        ApiChange.Effect.SOURCE_ONLY,
                        key(now, match));
            } else if (!argument.name().equals(match.name())) {
                log.renamed("argument", subject, match.name(), key(now, match));
            }
            types.compareUse("argument", subject, key(old, argument), argument.type(), key(now, match), match.type());
        }
        for (Endpoint.Argument argument : removed) {
            Endpoint.Argument renamed = added.stream()
                    .filter(other ->
                            other.place() == argument.place() && other.type().equals(argument.type()))
                    .findFirst()
                    .orElse(null);
            if (renamed == null) {
                log.removed("argument", endpoint + "." + argument.name(), key(old, argument), Declarations.key(now));
            } else {
                added.remove(renamed);
                log.renamedMember("argument", endpoint, argument.name(), renamed.name(), key(now, renamed));
                log.compareSafety(
                        "argument " + endpoint + "." + argument.name(),
                        key(old, argument),
                        argument.type(),
                        key(now, renamed),
                        renamed.type());
            }
        }
        added.forEach(argument -> log.added("argument", endpoint + "." + argument.name(), key(now, argument)));
    }

    private static String key(Endpoint endpoint, Endpoint.Argument argument) {
        return DeclarationKeys.key(Declarations.key(endpoint), argument.name());
    }

    private static String errors(Endpoint endpoint) {
        return endpoint.errors().isEmpty()
                ? "none"
                : endpoint.errors().stream()
                        .map(TypeName::name)
                        .sorted()
                        .toList()
                        .toString();
    }
}
