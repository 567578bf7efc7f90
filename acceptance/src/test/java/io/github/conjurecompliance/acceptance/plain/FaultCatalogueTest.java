package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each fault must fail a case of its own topic. One that does not is a hole in the suite, to be fixed there. */
class FaultCatalogueTest {
    private static final Bench BENCH = Bench.bundled();
    private static final List<Fault> CLIENT_FAULTS = Fault.ofClients();
    private static final List<Fault> SERVER_FAULTS = Fault.ofServers();

    static List<Fault> clientFaults() {
        return CLIENT_FAULTS.stream().filter(Fault::showsInTheBundledApi).toList();
    }

    static List<Fault> serverFaults() {
        return SERVER_FAULTS;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("clientFaults")
    void catchesAClient(Fault fault) {
        assertCaught(fault, BENCH.client(fault.change()::client, fault.topic()::equals, Bench::firstFailure));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("serverFaults")
    void catchesAServer(Fault fault) {
        assertCaught(fault, BENCH.server(fault.change()::server, fault.topic()::equals, Bench::firstFailure));
    }

    @Test
    void aDerivedSuiteCatchesWhatTheBundledApiHasNoPlaceFor(@TempDir Path folder) throws IOException {
        Bench derived = Bench.derivedFrom(Files.writeString(folder.resolve("ir.json"), """
                {"version": 1,
                 "types": [{"type": "alias", "alias": {"typeName": {"name": "Tags", "package": "a"},
                   "alias": {"type": "list", "list": {"itemType": {"type": "primitive", "primitive": "STRING"}}}}}],
                 "services": [{"serviceName": {"name": "SearchService", "package": "a"}, "endpoints": [
                   {"endpointName": "search", "httpMethod": "GET", "httpPath": "/search", "args": [
                     {"argName": "tags", "type": {"type": "reference", "reference": {"name": "Tags", "package": "a"}},
                      "paramType": {"type": "query", "query": {"paramId": "tag"}}}]}]}]}
                """));

        assertThat(derived.client(new Fault.Change() {}::client, topic -> true, Bench::firstFailure))
                .isEmpty();
        assertThat(CLIENT_FAULTS)
                .filteredOn(fault -> !fault.showsInTheBundledApi())
                .isNotEmpty()
                .allSatisfy(fault -> assertCaught(
                        fault, derived.client(fault.change()::client, fault.topic()::equals, Bench::firstFailure)));
    }

    /** Otherwise a fault could seem caught because of the wrappers that switch it on. */
    @Test
    void aFaultThatChangesNothingIsNotCaught() {
        Fault.Change none = new Fault.Change() {};

        assertThat(BENCH.client(none::client, topic -> true, Bench::firstFailure))
                .isEmpty();
        assertThat(BENCH.server(none::server, topic -> true, Bench::firstFailure))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "writes error parameters as display strings, [",
        "writes an empty map in an error as a display string, {}",
        "writes an absent optional in an error as Optional.empty, Optional.empty"
    })
    void saysWhenAServerWritesAnErrorParameterWithToString(String description, String start) {
        Fault fault = find(SERVER_FAULTS, description);

        assertThat(failures(BENCH.server(fault.change()::server, fault.topic()::equals, Stream::toList)))
                .anyMatch(text -> text.contains("a display string, \"" + start));
    }

    @Test
    void saysWhenAClientHandsOverAnErrorParameterWithToString() {
        Fault fault = find(CLIENT_FAULTS, "turns error parameters into display strings");

        assertThat(failures(BENCH.client(fault.change()::client, fault.topic()::equals, Stream::toList)))
                .anyMatch(text -> text.contains("a display string, \"["))
                .anyMatch(text -> text.contains("a display string, \"{}\""));
    }

    @Test
    void failingToEncodeABadValueIsNoRejection() {
        Fault fault = find(CLIENT_FAULTS, "accepts a missing field, and then fails to encode it");

        Result caught = BENCH.client(fault.change()::client, fault.topic()::equals, Bench::firstFailure)
                .orElseThrow();

        assertThat(caught.negative()).isTrue();
        assertThat(caught.text()).contains("NullPointerException");
    }

    @Test
    void noFaultIsCountedTwice() {
        assertThat(CLIENT_FAULTS).extracting(Fault::description).doesNotHaveDuplicates();
        assertThat(SERVER_FAULTS).extracting(Fault::description).doesNotHaveDuplicates();
    }

    private static void assertCaught(Fault fault, Optional<Result> failure) {
        assertThat(failure)
                .withFailMessage(
                        "No case of the topic %s fails an implementation that %s", fault.topic(), fault.description())
                .isPresent();
        assertThat(failure.get().untested())
                .withFailMessage(failure.get()::text)
                .isFalse();
    }

    private static Fault find(List<Fault> faults, String description) {
        return faults.stream()
                .filter(fault -> fault.description().equals(description))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> failures(List<Result> results) {
        return results.stream().filter(Result::failed).map(Result::text).toList();
    }
}
