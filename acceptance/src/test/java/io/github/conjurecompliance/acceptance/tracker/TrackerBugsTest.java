package io.github.conjurecompliance.acceptance.tracker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows with plain HTTP calls that each bug is real. JSON is written here with single quotes. */
final class TrackerBugsTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ObjectMapper JSON = new ObjectMapper();

    @ParameterizedTest
    @EnumSource(Bug.class)
    void showsWhenOnAndNotWhenOff(Bug bug) throws Exception {
        Outcome off = probe(bug, Set.of());
        assertEquals(off.right(), off.seen(), "with no bug on");
        Outcome on = probe(bug, Set.of(bug));
        assertEquals(on.wrong(), on.seen(), "with this bug on");
        Outcome all = probe(bug, EnumSet.allOf(Bug.class));
        assertEquals(all.wrong(), all.seen(), "with all bugs on");
    }

    @Test
    void oneUserCannotChangeTheOthersData() throws Exception {
        try (TrackerServer server = TrackerServer.start(Set.of())) {
            Snapshot before = server.snapshot();
            assertEquals(401, new User(server.uri(), "unknown").status("DELETE /tickets/PAY-2", ""));
            assertEquals(404, new User(server.uri(), server.firstToken()).status("DELETE /tickets/PAY-2", ""));
            assertEquals(before, server.snapshot());
            assertEquals(204, new User(server.uri(), server.secondToken()).status("DELETE /tickets/PAY-2", ""));
            assertNotEquals(before, server.snapshot());
        }
    }

    private static Outcome probe(Bug bug, Set<Bug> on) throws Exception {
        try (TrackerServer server = TrackerServer.start(on)) {
            return probe(
                    bug, new User(server.uri(), server.firstToken()), new User(server.uri(), server.secondToken()));
        }
    }

    private static Outcome probe(Bug bug, User user, User other) throws Exception {
        return switch (bug) {
            case KEY_CHECKED_BEFORE_UPPER_CASING ->
                new Outcome(409, 200, user.status("POST /projects", "{'key':'web','name':'Again'}"));
            case FALSE_FLAG_READ_AS_TRUE ->
                new Outcome(1, 2, user.get("/projects?includeArchived=false").size());
            case RENAME_NOT_VALIDATED ->
                new Outcome(400, 200, user.status("PUT /projects/WEB", "{'name':' ','archived':false}"));
            case STATS_DIVIDE_BY_ZERO -> {
                user.call("POST /projects", "{'key':'NEW','name':'New'}");
                yield new Outcome(200, 500, user.status("GET /projects/NEW/stats", ""));
            }
            case DONE_COUNTED_AS_OVERDUE -> {
                user.call("POST /projects/WEB/tickets", "{'title':'Late','dueAt':'2020-01-01T00:00:00Z'}");
                user.call("POST /tickets/WEB-4/transitions", "{'status':'DONE'}");
                yield new Outcome(
                        0, 1, user.get("/projects/WEB/stats").path("overdue").asInt());
            }
            case COLOR_PATTERN_NOT_ANCHORED ->
                new Outcome(
                        400, 200, user.status("POST /projects/WEB/labels", "{'name':'ui','color':'#112233 or so'}"));
            case DELETED_LABEL_STAYS_ON_TICKETS -> {
                user.call("DELETE /projects/WEB/labels/" + labelId(user), "");
                yield new Outcome(
                        0, 1, user.get("/tickets/WEB-1").path("labelIds").size());
            }
            case NUMBER_FROM_TICKET_COUNT -> {
                user.call("DELETE /tickets/WEB-2", "");
                yield new Outcome(
                        "WEB-4",
                        "WEB-3",
                        user.call("POST /projects/WEB/tickets", "{'title':'New'}")
                                .path("id")
                                .asText());
            }
            case ARCHIVED_PROJECT_TAKES_TICKETS ->
                new Outcome(409, 200, user.status("POST /projects/WIKI/tickets", "{'title':'New'}"));
            case DUE_DATE_LOSES_OFFSET -> {
                JsonNode ticket =
                        user.call("POST /projects/WEB/tickets", "{'title':'New','dueAt':'2031-05-01T12:00:00+02:00'}");
                OffsetDateTime due = OffsetDateTime.parse(ticket.path("dueAt").asText());
                yield new Outcome(
                        10, 12, due.withOffsetSameInstant(ZoneOffset.UTC).getHour());
            }
            case PAGE_TOKEN_SKIPS_ONE -> {
                String token = user.get("/projects/WEB/tickets?pageSize=1")
                        .path("nextPageToken")
                        .asText();
                yield new Outcome(
                        "WEB-2",
                        "WEB-3",
                        user.get("/projects/WEB/tickets?pageToken=" + token)
                                .at("/tickets/0/id")
                                .asText());
            }
            case FILTER_AFTER_PAGING ->
                new Outcome(
                        1,
                        0,
                        user.get("/projects/WEB/tickets?status=DONE&pageSize=1")
                                .path("tickets")
                                .size());
            case SEARCH_TEXT_NOT_LOWER_CASED ->
                new Outcome(
                        1,
                        0,
                        user.call("POST /search/tickets", "{'text':'Login'}").size());
            case PRIORITY_SORTED_BY_NAME ->
                new Outcome(
                        "MEDIUM",
                        "LOW",
                        user.call("POST /search/tickets", "{'projectKeys':['WEB']}")
                                .at("/1/priority")
                                .asText());
            case VERSION_NOT_CHECKED -> {
                String update = update(user, "");
                user.call("PUT /tickets/WEB-1", update);
                yield new Outcome(409, 200, user.status("PUT /tickets/WEB-1", update));
            }
            case ASSIGNEE_CANNOT_BE_CLEARED ->
                new Outcome(
                        false,
                        true,
                        user.call("PUT /tickets/WEB-1", update(user, "")).hasNonNull("assignee"));
            case REFUSED_UPDATE_HALF_SAVED -> {
                assertEquals(400, user.status("PUT /tickets/WEB-1", update(user, ",'storyPoints':-1")));
                yield new Outcome(
                        "Login fails after a password reset",
                        "Changed",
                        user.get("/tickets/WEB-1").path("title").asText());
            }
            case REOPENED_STAYS_RESOLVED ->
                new Outcome(
                        false,
                        true,
                        user.call("POST /tickets/WEB-2/transitions", "{'status':'OPEN'}")
                                .hasNonNull("resolvedAt"));
            case FILES_OUTLIVE_TICKET -> {
                String download = download(user, "WEB-1");
                user.call("DELETE /tickets/WEB-1", "");
                yield new Outcome(404, 200, user.status(download, ""));
            }
            case LABEL_ADDED_TWICE ->
                new Outcome(
                        1,
                        2,
                        user.call("PUT /tickets/WEB-1/labels/" + labelId(user), "")
                                .path("labelIds")
                                .size());
            case COMMENT_IDS_SORTED_AS_TEXT -> {
                for (int id = 4; id <= 10; id++) {
                    user.call("POST /tickets/WEB-2/comments", "{'text':'More'}");
                }
                yield new Outcome(
                        4,
                        10,
                        user.get("/tickets/WEB-2/comments").at("/comments/0/id").asInt());
            }
            case MISSING_COMMENT_CRASHES ->
                new Outcome(404, 500, user.status("PUT /tickets/WEB-1/comments/99", "{'text':'Changed'}"));
            case UPLOAD_READS_ONE_BUFFER -> {
                user.send(
                        "POST /tickets/WEB-2/attachments?fileName=big.txt",
                        "application/octet-stream",
                        "x".repeat(9000));
                yield new Outcome(
                        9000,
                        8192,
                        user.send(download(user, "WEB-2"), "application/json", "")
                                .body()
                                .length());
            }
            case DOWNLOAD_SKIPS_OWNER_CHECK -> new Outcome(404, 200, other.status(download(user, "WEB-1"), ""));
        };
    }

    private static String labelId(User user) throws Exception {
        return user.get("/tickets/WEB-1").at("/labelIds/0").asText();
    }

    private static String update(User user, String moreFields) throws Exception {
        int version = user.get("/tickets/WEB-1").path("version").asInt();
        return "{'expectedVersion':" + version + ",'title':'Changed','priority':'LOW'" + moreFields + "}";
    }

    private static String download(User user, String ticket) throws Exception {
        return "GET /attachments/"
                + user.get("/tickets/" + ticket).at("/attachments/0/rid").asText() + "/content";
    }

    private record Outcome(Object right, Object wrong, Object seen) {}

    private record User(URI server, String token) {
        JsonNode get(String path) throws Exception {
            return call("GET " + path, "");
        }

        /** Makes a call that has to succeed. */
        JsonNode call(String line, String json) throws Exception {
            HttpResponse<String> response = send(line, "application/json", json);
            assertEquals(2, response.statusCode() / 100, line + ": " + response.body());
            return JSON.readTree(response.body());
        }

        int status(String line, String json) throws Exception {
            return send(line, "application/json", json).statusCode();
        }

        HttpResponse<String> send(String line, String contentType, String body) throws Exception {
            String[] parts = line.split(" ", 2);
            HttpRequest request = HttpRequest.newBuilder(server.resolve("/api" + parts[1]))
                    .header("Authorization", "Bearer " + token)
                    .header("Content-Type", contentType)
                    .method(parts[0], HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                    .build();
            return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        }
    }
}
