package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.Messages.ALL;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import io.github.conjurecompliance.acceptance.plain.Fault.Change;
import io.github.conjurecompliance.acceptance.plain.Type.Kind;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.adapter.RunningServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults whose cause is not what the failing message alone suggests. */
class CausesTest {
    private static final Bench CORE = Bench.bundled();
    private static final Bench SHAPES = Bench.shapes();
    private static final ServerResponse INTERNAL = ServerResponse.of(500, Format.JSON_TYPE, Messages.utf8("""
            {"errorCode": "INTERNAL", "errorName": "Default:Internal",
             "errorInstanceId": "5b9e4c52-7d1f-4a36-b8e0-6f2a1d3c5e74", "parameters": {}}"""));

    @ParameterizedTest
    @ValueSource(strings = {"client", "server"})
    void blamesATypesNameWhereOthersOfItsShapePass(String side) {
        List<Result> failed = failures(SHAPES, side, "type-names", cannotRead(side, named("typeSet", "typeDict")));

        assertSymptom(failed, "unreadable-name");
        assertThat(failed.get(0).text()).contains("guess", "shapes.nameddict.Dict", "passes is on typeBuilder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"client", "server"})
    void namesTheFieldThatNoPassingTypeHas(String side) {
        Change fault = cannotRead(side, reaches(type -> type.members.containsKey("lambda")));
        List<Result> failed =
                failures(SHAPES.only(id -> id.matches(".*/field(Class|Lambda)/.*")), side, "keywords", fault);

        assertSymptom(failed, "unreadable-name");
        assertThat(failed.get(0).text()).contains("a field named lambda");
    }

    @ParameterizedTest
    @ValueSource(strings = {"client", "server"})
    void blamesRecursionAndNotTheUnionsAndAliasesThatItGoesThrough(String side) {
        Change fault = cannotRead(side, reaches(type -> inside(type).contains(type)));
        // A run in which nothing works tests nothing.
        List<Result> failed = run(SHAPES, side, fault, Set.of("recursion", "empty-types")::contains);

        assertSymptom(failed, "cannot-read-recursive-type");
        assertThat(failed).anyMatch(each -> each.id().contains("mutualUnion")).anyMatch(each -> each.id()
                .contains("mutualAlias"));
    }

    @ParameterizedTest
    @CsvSource({"client, type-names", "server, type-names", "client, member-names", "server, member-names"})
    void blamesANameInAGeneratedApi(String side, String topic) {
        Bench generated = Bench.generated(0);
        Change none = new Change() {};
        List<Result> cases = side.equals("client")
                ? generated.client(none::client, topic::equals, Stream::toList)
                : generated.server(none::server, topic::equals, Stream::toList);
        List<String> endpoints = cases.stream()
                .map(each -> each.id().split("/", -1)[2])
                .filter(endpoint -> !endpoint.startsWith("throw"))
                .distinct()
                .toList();
        // Several names are broken at once, as in a real generator.
        Set<String> broken = IntStream.range(0, endpoints.size())
                .filter(i -> i % 4 == 1)
                .mapToObj(endpoints::get)
                .collect(Collectors.toSet());

        List<Result> failed =
                failures(generated, side, topic, cannotRead(side, endpoint -> broken.contains(endpoint.name())));

        // Where the name is the endpoint's own, all its types pass elsewhere.
        assertSymptom(
                failed.stream()
                        .filter(each -> !each.text().contains("The endpoint's name"))
                        .toList(),
                "unreadable-name");
    }

    @ParameterizedTest
    @CsvSource({
        "rejects a missing field of type optional, cannot-read-recursive-type, rejects-absent-optional",
        "cannot read an alias of an alias, unreadable-combination, cannot-read-alias-of-alias"
    })
    void aPassingOrRecursiveTypeDoesNotHideACauseThatMostTypesShow(String description, String wrong, String right) {
        Fault fault = Fault.ofServers().stream()
                .filter(each -> each.description().equals(description))
                .findFirst()
                .orElseThrow();

        List<Result> failed = run(CORE, "server", fault.change(), topic -> true);

        assertThat(failed)
                .filteredOn(each -> each.symptom().equals(wrong))
                .map(Result::text)
                .isEmpty();
        assertThat(failed).anyMatch(each -> each.symptom().equals(right));
    }

    @Test
    void blamesAShapeThatFailsWhereverItIs() {
        Change fault = cannotRead("client", reaches(type -> type.kind == Kind.UNION));
        List<Result> failed = failures(SHAPES, "client", "recursion", fault);

        assertSymptom(failed, "cannot-read-union");
        assertThat(failed.get(0).text()).contains("Other messages with a union fail too.");
    }

    @Test
    void blamesTheEndpointWhereItsTypesPassOnOthers() {
        List<Result> failed = failures(CORE, "server", "methods", cannotRead("server", Messages.method("PUT")));

        assertSymptom(failed, "rejects-valid-message");
        assertThat(failed.get(0).text()).contains("the method PUT");
    }

    @ParameterizedTest
    @CsvSource({
        "Tuple, unreadable-name, a.Tuple",
        "Old, cannot-read-metadata, a deprecated member",
        "Grid, unreadable-combination, a list of a list",
        "Lookup, cannot-read-map, a map"
    })
    void findsTheOneFeatureInWhichATypeOfAnyApiDiffers(
            String type, String symptom, String evidence, @TempDir Path folder) throws IOException {
        String uuid = "{\"type\": \"primitive\", \"primitive\": \"UUID\"}";
        String list = "{\"type\": \"list\", \"list\": {\"itemType\": %s}}";
        String map =
                "{\"type\": \"map\", \"map\": {\"keyType\": {\"type\": \"primitive\", \"primitive\": \"STRING\"}, \"valueType\": %s}}";
        List<String> types = new ArrayList<>();
        List<String> endpoints = new ArrayList<>();
        for (List<String> each : List.of(
                List.of("Usual", list.formatted(uuid)),
                List.of("Tuple", list.formatted(uuid)),
                List.of("Old", list.formatted(uuid) + ", \"deprecated\": \"Gone.\""),
                List.of("Grid", list.formatted(list.formatted(uuid))),
                List.of("Lookup", map.formatted(uuid)))) {
            types.add("""
                    {"type": "object", "object": {"typeName": {"name": "%s", "package": "a"},
                     "fields": [{"fieldName": "ids", "type": %s}]}}""".formatted(each.get(0), each.get(1)));
            endpoints.add("""
                    {"endpointName": "get%1$s", "httpMethod": "GET", "httpPath": "/%1$s",
                     "returns": {"type": "reference", "reference": {"name": "%1$s", "package": "a"}}}""".formatted(each.get(0)));
        }
        Path ir = Files.writeString(folder.resolve("ir.json"), """
                {"version": 1, "types": %s, "services": [{"serviceName": {"name": "S", "package": "a"}, "endpoints": %s}]}
                """.formatted(types, endpoints));

        List<Result> failed =
                run(Bench.derivedFrom(ir), "client", cannotRead("client", named("get" + type)), topic -> true);

        assertSymptom(failed, symptom);
        assertThat(failed.get(0).text()).contains(evidence);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCrashOnAnErrorsParameterIsNoChangeOfItsName(boolean withBody) {
        Change fault = ServerChanges.answers(
                named("throwWithObject", "throwWithObjectList"),
                response -> true,
                right -> withBody ? INTERNAL : ServerResponse.empty(500));
        List<Result> failed = failures(CORE, "server", "error-parameters", fault);

        assertSymptom(failed, "error-parameter-fails");
        assertThat(failed).allMatch(each -> each.text().contains("an object"));
    }

    @Test
    void blamesNoParameterWhereEveryErrorIsReplaced() {
        Change fault = ServerChanges.answers(
                endpoint -> endpoint.name().startsWith("throw"), response -> true, right -> INTERNAL);

        assertSymptom(run(CORE, "server", fault, Set.of("error-parameters", "methods")::contains), "error-replaced");
    }

    @Test
    void aClientThatRaisesAnInternalErrorOfItsOwnHasLostTheError() {
        Change fault = ClientChanges.receivesError(error -> {
            if (error.at("/parameters/value").isObject()) {
                error.put("errorName", "Default:Internal");
            }
        });

        assertSymptom(run(CORE, "client", fault, Set.of("error-parameters", "methods")::contains), "error-lost");
    }

    @Test
    void aClientThatCannotSendAValueBackHasStillSentItsFirstRequest() {
        Change fault = ClientChanges.sends(Messages.BINARY_BODY, request -> {
            throw new IllegalArgumentException("bytes are not JSON");
        });
        List<Result> failed = failures(CORE, "client", "binary", fault);

        assertThat(failed)
                .filteredOn(each -> each.id().endsWith("receiveBinary/not-utf-8"))
                .singleElement()
                .satisfies(each -> assertThat(each.text()).contains("value-not-sent-back", "second call", "< 200"));
        assertThat(failed)
                .filteredOn(each -> each.symptom().equals("request-not-sent"))
                .isNotEmpty()
                .noneMatch(each -> each.text().contains("< 200"));
    }

    @Test
    void aClientThatReturnsNullForA204HasMisreadIt() {
        List<Result> failed =
                returning((response, result) -> response.equals("204 null") ? "null" : result, "status-codes");

        assertSymptom(failed, "misreads-204");
    }

    @Test
    void aClientThatReturnsNullForEveryEmptyListIsNotSaidToMisreadA204() {
        List<Result> failed = returning((response, result) -> result.equals("[]") ? "null" : result, "status-codes");

        assertSymptom(failed, "writes-null-collection-body");
    }

    @Test
    void aClientThatReturnsTextForAMediaTypeInCapitalsHasMisreadIt() {
        List<Result> failed =
                returning((response, result) -> response.startsWith("200 App") ? "\"AAAA\"" : result, "media-types");

        assertSymptom(failed, "misreads-media-type-spelling");
    }

    @Test
    void aServerThatKeepsAHeadersTrailingSpaceHasNotRejectedIt() {
        Change fault = new Change() {
            @Override
            public RunningServer server(Api api) {
                return ExampleServer.start(EchoHandler.create(api), ExampleServer.Quirk.KEEPS_A_TRAILING_SPACE);
            }
        };

        assertSymptom(failures(CORE, "server", "framing", fault), "misreads-header-spacing");
    }

    /** The failures of a client whose result is edited. The edit is also given the status and the Content-Type. */
    private static List<Result> returning(BinaryOperator<String> edit, String topic) {
        String[] last = {""};
        Change watching = ClientChanges.receives(ALL, response -> {
            last[0] = response.code() + " " + response.header("Content-Type");
            return response;
        });
        return CORE.client(
                api -> {
                    ClientAdapter right = watching.client(api);
                    return call -> {
                        Outcome outcome = right.call(call);
                        return outcome.kind() == Outcome.Kind.RESULT
                                ? Outcome.result(edit.apply(last[0], outcome.text()))
                                : outcome;
                    };
                },
                topic::equals,
                CausesTest::failed);
    }

    private static Change cannotRead(String side, Predicate<Endpoint> where) {
        return side.equals("client")
                ? ClientChanges.throwsOn(where, response -> response.code() == 200)
                : ServerChanges.rejects(where, request -> true, 400);
    }

    private static Predicate<Endpoint> named(String... names) {
        return endpoint -> List.of(names).contains(endpoint.name());
    }

    private static Predicate<Endpoint> reaches(Predicate<Type> broken) {
        Predicate<Type> unreadable =
                type -> broken.test(type) || inside(type).stream().anyMatch(broken);
        return Messages.returning(unreadable).or(Messages.taking(unreadable));
    }

    private static List<Type> inside(Type root) {
        List<Type> found = new ArrayList<>();
        for (int i = -1; i < found.size(); i++) {
            Type type = i < 0 ? root : found.get(i);
            Stream.concat(Stream.ofNullable(type.item), type.members.values().stream())
                    .filter(part -> !found.contains(part))
                    .forEach(found::add);
        }
        return found;
    }

    private static List<Result> failures(Bench bench, String side, String topic, Change fault) {
        return run(bench, side, fault, topic::equals);
    }

    private static List<Result> run(Bench bench, String side, Change fault, Predicate<String> topics) {
        return side.equals("client")
                ? bench.client(fault::client, topics, CausesTest::failed)
                : bench.server(fault::server, topics, CausesTest::failed);
    }

    private static List<Result> failed(Stream<Result> results) {
        return results.filter(Result::failed).toList();
    }

    private static void assertSymptom(List<Result> failed, String symptom) {
        assertThat(failed)
                .isNotEmpty()
                .allSatisfy(each -> assertThat(each.symptom()).as(each.text()).isEqualTo(symptom));
    }
}
