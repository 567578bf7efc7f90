package io.github.conjurecompliance.verifier.breaking;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.generate.DeriveOptions;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Explorer;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.run.SuiteChoice;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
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
            assertThat(Compared.symptoms(Compared.of(after, after))).as(story).isEmpty();
            Explored older = Explored.of(before, true, seed);
            Explored newer = Explored.of(after, false, seed);
            check(older, newer, story + "\nwith an old client");
            check(newer, older, story + "\nwith a new client");
        }
        System.out.println(APIS + " APIs: " + witnesses + " witnesses, " + messages + " explored messages");
        assertThat(witnesses).isGreaterThan(APIS);
        assertThat(messages).isGreaterThan(APIS * 100);
    }

    private void check(Explored client, Explored server, String story) {
        Direction direction = new Direction(client.version(), server.version());
        RoundTrip requests =
                new RoundTrip(client.version().ir(), server.version().ir());
        RoundTrip responses =
                new RoundTrip(server.version().ir(), client.version().ir());
        for (Endpoint called : client.version().ir().endpoints()) {
            Endpoint served = server.version().ir().endpoints().stream()
                    .filter(each -> each.name().equals(called.name()))
                    .findFirst()
                    .orElseThrow();
            List<Found.Witness> found = direction.of(called).stream()
                    .map(each -> each.witness().get())
                    .toList();
            for (Found.Witness witness : found) {
                witnesses++;
                assertThat(witness).as(story).isNotNull();
                assertThat(requests.isValid(called, witness.request()))
                        .as("%s%nthe request is not valid: %s", story, witness)
                        .isTrue();
                assertThat(
                                witness.response() == null
                                        ? !requests.survives(called, served, witness.request())
                                        : responses.isValid(served, witness.response())
                                                && !responses.survives(served, called, witness.response()))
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
                        .toList();
                messages += returned.size();
                assertThat(returned).as(story).allMatch(response -> responses.survives(served, called, response));
            }
        }
    }

    /** The derived and the random cases of one version. */
    private record Explored(Version version, List<Case> cases) {
        static Explored of(String api, boolean old, int seed) {
            List<Case> cases = List.of();
            try {
                Suite suite = new SuiteChoice(
                                BundledSuite.CORE,
                                null,
                                Source.of("api.json", Irs.text(api)),
                                new DeriveOptions(seed, 8, List.of(), List.of(), List.of(), null),
                                Set.of(Side.values()),
                                EXPLORED)
                        .load();
                cases = suite.cases().stream()
                        .flatMap(each -> each.isExplored()
                                ? suite.explorer().draw(each).map(Explorer.Drawn::testCase)
                                : Stream.of(each))
                        .filter(each -> each.kind() == Kind.POSITIVE && each.skip() == null)
                        .toList();
            } catch (InputException e) {
                // Types that require themselves can leave every endpoint without a message.
                assertThat(e).hasMessageContaining("no endpoint is left");
            }
            return new Explored(new Version(Irs.of(api), old), cases);
        }

        <T> Stream<T> messages(Endpoint endpoint, Class<T> kind) {
            return cases.stream()
                    .filter(each -> each.endpoint().name().equals(endpoint.name()))
                    .map(Case::message)
                    .filter(kind::isInstance)
                    .map(kind::cast);
        }
    }
}
