package io.github.conjurecompliance.acceptance.tracker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.tracker.api.CommentRequest;
import com.example.tracker.api.CreateLabelRequest;
import com.example.tracker.api.CreateProjectRequest;
import com.example.tracker.api.CreateTicketRequest;
import com.example.tracker.api.LabelId;
import com.example.tracker.api.Priority;
import com.example.tracker.api.ProjectKey;
import com.example.tracker.api.Status;
import com.example.tracker.api.TicketId;
import com.example.tracker.api.TransitionRequest;
import com.example.tracker.api.UpdateProjectRequest;
import com.palantir.tokens.auth.AuthHeader;
import java.io.ByteArrayInputStream;
import java.util.Set;

/** What the two users have from the start. It is made with no bug on, so every tracker starts alike. */
final class SampleData {
    private static final AuthHeader FIRST = AuthHeader.valueOf(Users.FIRST_TOKEN);
    private static final AuthHeader SECOND = AuthHeader.valueOf(Users.SECOND_TOKEN);

    private final ProjectResource projects;
    private final TicketResource tickets;
    private final CommentResource comments;
    private final AttachmentResource attachments;

    SampleData(Store store) {
        projects = new ProjectResource(store, Set.of());
        tickets = new TicketResource(store, Set.of());
        comments = new CommentResource(store, Set.of());
        attachments = new AttachmentResource(store, Set.of());
    }

    void load() {
        ProjectKey web = project(FIRST, "WEB", "Website");
        TicketId login = ticket(FIRST, web, "Login fails after a password reset", Priority.HIGH);
        TicketId footer = ticket(FIRST, web, "Footer shows last year", Priority.LOW);
        TicketId dark = ticket(FIRST, web, "Add a dark theme", Priority.MEDIUM);
        move(FIRST, footer, Status.DONE);
        move(FIRST, dark, Status.IN_PROGRESS);
        tickets.addLabel(FIRST, login, label(FIRST, web, "bug", "#d73a4a"));
        tickets.addLabel(FIRST, dark, label(FIRST, web, "feature", "#0e8a16"));
        comment(FIRST, login, "It happens only when the old session is still open.");
        comment(FIRST, login, "The log is attached.");
        attach(FIRST, login, "server.log", "WARN session is older than the password\n");

        ProjectKey wiki = project(FIRST, "WIKI", "Old wiki");
        move(FIRST, ticket(FIRST, wiki, "Export all pages", Priority.MEDIUM), Status.DONE);
        projects.updateProject(
                FIRST,
                wiki,
                UpdateProjectRequest.builder().name("Old wiki").archived(true).build());

        ProjectKey pay = project(SECOND, "PAY", "Payments");
        TicketId refunds = ticket(SECOND, pay, "Refunds are booked twice", Priority.CRITICAL);
        ticket(SECOND, pay, "Send invoices as PDF", Priority.MEDIUM);
        move(SECOND, refunds, Status.IN_PROGRESS);
        tickets.addLabel(SECOND, refunds, label(SECOND, pay, "incident", "#b60205"));
        comment(SECOND, refunds, "Two orders are affected so far.");
        attach(SECOND, refunds, "orders.csv", "order,amount\n1041,19.90\n1077,240.00\n");
    }

    private ProjectKey project(AuthHeader auth, String key, String name) {
        return projects.createProject(
                        auth,
                        CreateProjectRequest.builder()
                                .key(ProjectKey.of(key))
                                .name(name)
                                .build())
                .getKey();
    }

    private LabelId label(AuthHeader auth, ProjectKey key, String name, String color) {
        return projects.createLabel(auth, key, CreateLabelRequest.of(name, color))
                .getId();
    }

    private TicketId ticket(AuthHeader auth, ProjectKey key, String title, Priority priority) {
        return tickets.createTicket(
                        auth,
                        key,
                        CreateTicketRequest.builder()
                                .title(title)
                                .priority(priority)
                                .assignee(Users.authenticate(auth))
                                .build())
                .getId();
    }

    private void move(AuthHeader auth, TicketId id, Status status) {
        tickets.transitionTicket(auth, id, TransitionRequest.of(status));
    }

    private void comment(AuthHeader auth, TicketId id, String text) {
        comments.addComment(auth, id, CommentRequest.of(text));
    }

    private void attach(AuthHeader auth, TicketId id, String fileName, String content) {
        attachments.uploadAttachment(auth, id, fileName, new ByteArrayInputStream(content.getBytes(UTF_8)));
    }
}
