package io.github.conjurecompliance.verifier.source.breaking;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.verifier.source.explore.Explorer;
import io.github.conjurecompliance.verifier.source.explore.RandomMessage;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Changes random APIs. {@code -Dapis=N} tries more of them, and {@code -DfirstApi=N} others. */
class BreakingPropertiesTest {
    private static final int APIS = Integer.getInteger("apis", 60);
    private static final int FIRST = Integer.getInteger("firstApi", 0);
    private static final int EXPLORED = 150;

    private int witnesses;
    private int messages;

    @Test
    void eachWitnessIsRealAndNoExploredMessageBreaksWhereNoneIsReported() {
        for (int seed = FIRST; seed < FIRST + APIS; seed++) {
            ChangingApi api = new ChangingApi(new Random(new SplittableRandom(seed).nextLong()));
            String before = api.text();
            for (int changes = 0; changes <= seed % 4 || api.text().equals(before); changes++) {
                api.change();
            }
            String after = api.text();
            String story = "Seed " + seed + ":\n" + before + "\nchanged to\n" + after;
            assertThat(Comparisons.symptoms(Comparisons.of(after, after)))
                    .as(story)
                    .isEmpty();
            Explored older = Explored.of(before, true, seed);
            Explored newer = Explored.of(after, false, seed);
            check(older, newer, story + "\nwith an old client");
            check(newer, older, story + "\nwith a new client");
        }
        System.out.println(APIS + " APIs: " + witnesses + " witnesses, " + messages + " explored messages");
        assertThat(witnesses).isGreaterThan(APIS);
        assertThat(messages).isGreaterThan(APIS * 100);
    }

    /** A break without an edit would point at an endpoint's line, and its edit would be listed again as harmless. */
    @Test
    void eachBreakHasTheEditThatCausesIt() {
        int breaks = 0;
        for (int seed = FIRST; seed < FIRST + 5 * APIS; seed++) {
            ChangingApi api = new ChangingApi(new Random(new SplittableRandom(seed).nextLong()));
            String before = api.text();
            api.change();
            String story = "Seed " + seed + ":\n" + before + "\nchanged to\n" + api.text();
            for (Verdict verdict : Comparisons.of(before, api.text()).verdicts()) {
                BreakReport shown = ((CompatibilityTest) verdict.test()).shown();
                if (shown != null) {
                    breaks++;
                    assertThat(shown.description().edit())
                            .as("%s%n%s", story, shown.sentence())
                            .isNotNull();
                }
            }
        }
        assertThat(breaks).isGreaterThan(APIS);
    }

    private void check(Explored client, Explored server, String story) {
        ClientServerPair direction = new ClientServerPair(client.version(), server.version());
        Ir clientIr = client.version().ir();
        Ir serverIr = server.version().ir();
        boolean oldClient = client.version().isOld();
        RoundTrip requests = new RoundTrip(clientIr, serverIr, !oldClient, false);
        RoundTrip responses = new RoundTrip(serverIr, clientIr, oldClient, false);
        RoundTrip witnessed = new RoundTrip(serverIr, clientIr, oldClient, true);
        for (Endpoint called : client.version().ir().endpoints()) {
            Endpoint served = server.version().ir().endpoints().stream()
                    .filter(each -> each.name().equals(called.name()))
                    .findFirst()
                    .orElseThrow();
            List<Counterexample> found = direction.of(called).stream()
                    .map(each -> each.example().get())
                    .toList();
            for (Counterexample witness : found) {
                witnesses++;
                assertThat(witness).as(story).isNotNull();
                assertThat(requests.isValid(called, witness.request()))
                        .as("%s%nthe request is not valid: %s", story, witness)
                        .isTrue();
                assertThat(
                                witness.response() == null
                                        ? !requests.survives(called, served, witness.request())
                                        : responses.isValid(served, witness.response())
                                                && !witnessed.survives(served, called, witness.response()))
                        .as("%s%nnot real: %s", story, witness)
                        .isTrue();
            }
            List<Request> sent = client.messages(called, Request.class)
                    .filter(request -> requests.isValid(called, request))
                    .toList();
            if (found.stream().allMatch(witness -> witness.response() != null)) {
                messages += sent.size();
                assertThat(sent).as(story).allMatch(request -> requests.survives(called, served, request));
            }
            // Without a request that reaches the endpoint there is no response.
            if (found.stream().allMatch(witness -> witness.response() == null)
                    && !sent.isEmpty()
                    && called.path().equals(served.path())) {
                List<Response> returned = server.messages(served, Response.class)
                        .filter(response -> responses.isValid(served, response))
                        .flatMap(response -> responses.inBothEncodings(served, response))
                        .toList();
                messages += returned.size();
                assertThat(returned).as(story).allMatch(response -> responses.survives(served, called, response));
            }
        }
    }

    /** The derived and the random cases of one version. */
    private record Explored(ApiVersion version, List<Case> cases) {
        static Explored of(String api, boolean old, int seed) {
            List<Case> cases = List.of();
            try {
                DeriveOptions options = new DeriveOptions(seed, 8, List.of(), List.of(), List.of(), null);
                Suite suite = Derivation.derive(Source.of("api.json", Irs.text(api)), options, Set.of(Side.values()));
                Explorer explorer = Explorer.of(suite, EXPLORED, options, Set.of(Side.values()));
                cases = Stream.concat(
                                suite.cases().stream(),
                                explorer.endpoints().stream()
                                        .flatMap(explorer::draw)
                                        .map(RandomMessage::testCase))
                        .filter(each -> each.kind() == Kind.POSITIVE && each.skipReason() == null)
                        .toList();
            } catch (InputException e) {
                // Types that require themselves can leave every endpoint without a message.
                assertThat(e).hasMessageContaining("no endpoint is left");
            }
            return new Explored(ApiVersion.read(List.of(Source.of("api.json", Irs.text(api))), old), cases);
        }

        <T> Stream<T> messages(Endpoint endpoint, Class<T> kind) {
            return cases.stream()
                    .filter(each -> each.endpoint().name().equals(endpoint.name()))
                    .map(each -> each.step().message())
                    .filter(kind::isInstance)
                    .map(kind::cast);
        }
    }
}
