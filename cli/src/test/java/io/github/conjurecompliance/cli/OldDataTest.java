package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.json.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** APIs in which an id that the run gets back is also that of older data. Ids count from 1, and 1 to 50 are taken. */
class OldDataTest {
    private static final int OLD = 50;

    @TempDir
    Path folder;

    private final AtomicInteger fresh = new AtomicInteger();
    private final List<String> lost = new CopyOnWriteArrayList<>();

    @Test
    void theIdOfAJobIsNotThatOfTheResourceWhichItBuilds() throws IOException {
        verify("""
                object Job: id integer, done boolean
                object Cluster: id integer, name string
                POST createCluster /clusters returns Job: body name string
                GET getCluster /clusters/{clusterId} returns Cluster: path clusterId integer
                DELETE deleteCluster /clusters/{clusterId}: path clusterId integer
                """, call -> switch (call.endpoint()) {
            case "createCluster" ->
                Response.json(200, Node.of("id", fresh.incrementAndGet()).with("done", true));
            case "deleteCluster" -> delete(call.text("clusterId"));
            default -> Application.notFound();
        });
    }

    @Test
    void theIdOfADraftIsNotThatOfTheRealThing() throws IOException {
        verify("""
                object DraftInvoice: id integer
                POST createDraftInvoice /drafts returns DraftInvoice: body name string
                DELETE deleteDraftInvoice /drafts/{draftId}: path draftId integer
                DELETE deleteInvoice /invoices/{invoiceId}: path invoiceId integer
                """, call -> switch (call.endpoint()) {
            case "createDraftInvoice" -> Response.json(200, Node.of("id", fresh.incrementAndGet()));
            case "deleteInvoice" -> delete(call.text("invoiceId"));
            default -> Application.NOTHING;
        });
    }

    @Test
    void theIdOfTheParentThatIsReturnedIsNotThatOfTheNewChild() throws IOException {
        verify(
                """
                object Cart: id integer, size integer
                POST addItem /cart/items returns Cart: body name string
                DELETE removeItem /cart/items/{itemId}: path itemId integer
                """,
                call -> call.endpoint().equals("addItem")
                        ? Response.json(
                                200, Node.of("id", fresh.incrementAndGet()).with("size", 1))
                        : delete(call.text("itemId")));
    }

    @Test
    void anIdIsUsedOnlyInTheEnvironmentThatItsBodyNamed() throws IOException {
        AtomicInteger inProduction = new AtomicInteger(OLD);
        verify("""
                enum Target: DEV, PROD
                object Rule: id integer
                object NewRule: target Target, name string
                object OldRule: target Target, ruleId integer
                POST createRule /create-rule returns Rule: body request NewRule
                POST deleteRule /delete-rule: body request OldRule
                """, call -> {
            Node request = call.json("request");
            boolean isProduction = request.get("target").text().equals("PROD");
            return call.endpoint().equals("createRule")
                    ? Response.json(200, Node.of("id", (isProduction ? inProduction : fresh).incrementAndGet()))
                    : isProduction ? delete(request.get("ruleId").toString()) : Application.NOTHING;
        });
    }

    @Test
    void aCreationThatReturnsWhatIsThereAlreadyGivesNoOwnId() throws IOException {
        verify(
                """
                enum Topic: NEWS, BILLING, SECURITY
                object NewSubscription: topic Topic
                object Subscription: id integer
                POST createSubscription /subscriptions returns Subscription: body request NewSubscription
                DELETE deleteSubscription /subscriptions/{id}: path id integer
                """,
                call -> call.endpoint().equals("createSubscription")
                        ? Response.json(
                                200,
                                Node.of(
                                        "id",
                                        call.json("request").get("topic").text().length()))
                        : delete(call.text("id")));
    }

    private Response delete(String id) {
        if (Long.parseLong(id) >= 1 && Long.parseLong(id) <= OLD) {
            lost.add(id);
        }
        return Application.NOTHING;
    }

    private void verify(String api, Application.Logic logic) throws IOException {
        try (Application server = new Application(folder, api, logic)) {
            server.verify("--allow-writes", "--budget", 24);

            assertThat(server.writes()).isNotEmpty();
            assertThat(lost).isEmpty();
        }
    }
}
