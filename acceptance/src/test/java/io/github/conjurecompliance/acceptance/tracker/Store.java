package io.github.conjurecompliance.acceptance.tracker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.tracker.api.AttachmentRid;
import com.example.tracker.api.Comment;
import com.example.tracker.api.CommentId;
import com.example.tracker.api.Label;
import com.example.tracker.api.LabelId;
import com.example.tracker.api.Project;
import com.example.tracker.api.ProjectKey;
import com.example.tracker.api.Ticket;
import com.example.tracker.api.TicketId;
import com.example.tracker.api.TrackerErrors;
import com.palantir.conjure.java.lib.SafeLong;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;

/** The tracker's tables, and the look-ups that enforce who may see what. Use it only within a transaction. */
final class Store {
    final Map<ProjectKey, Project> projects = new LinkedHashMap<>();
    final Map<LabelId, Label> labels = new LinkedHashMap<>();
    final Map<TicketId, Ticket> tickets = new LinkedHashMap<>();
    final Map<CommentId, Comment> comments = new LinkedHashMap<>();
    final Map<AttachmentRid, Snapshot.StoredFile> files = new LinkedHashMap<>();
    final Map<ProjectKey, Integer> lastTicketNumbers = new HashMap<>();

    private long lastCommentId;
    private long lastUuid;

    /** There is no rollback, so work has to validate before it writes. */
    synchronized <T> T transaction(Supplier<T> work) {
        return work.get();
    }

    synchronized void execute(Runnable work) {
        work.run();
    }

    synchronized Snapshot snapshot() {
        return new Snapshot(
                Map.copyOf(projects),
                Map.copyOf(labels),
                Map.copyOf(tickets),
                Map.copyOf(comments),
                Map.copyOf(files),
                Map.copyOf(lastTicketNumbers));
    }

    static OffsetDateTime now() {
        return OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MILLIS);
    }

    CommentId nextCommentId() {
        return CommentId.of(SafeLong.of(++lastCommentId));
    }

    /** The same in each run, so that a run can be repeated. */
    UUID nextUuid() {
        return UUID.nameUUIDFromBytes(("tracker-" + ++lastUuid).getBytes(UTF_8));
    }

    Project project(String user, ProjectKey key) {
        Project project = projects.get(key);
        if (project == null || !project.getOwner().equals(user)) {
            throw TrackerErrors.projectNotFound(key);
        }
        return project;
    }

    Project writableProject(String user, ProjectKey key) {
        Project project = project(user, key);
        if (project.getArchived()) {
            throw TrackerErrors.projectArchived(key);
        }
        return project;
    }

    boolean owns(String user, Ticket ticket) {
        Project project = projects.get(ticket.getProjectKey());
        return project != null && project.getOwner().equals(user);
    }

    Ticket ticket(String user, TicketId id) {
        Ticket ticket = tickets.get(id);
        if (ticket == null || !owns(user, ticket)) {
            throw TrackerErrors.ticketNotFound(id);
        }
        return ticket;
    }

    Ticket writableTicket(String user, TicketId id) {
        Ticket ticket = ticket(user, id);
        writableProject(user, ticket.getProjectKey());
        return ticket;
    }

    /** Oldest first. */
    List<Ticket> ticketsOf(ProjectKey key) {
        return tickets.values().stream()
                .filter(ticket -> ticket.getProjectKey().equals(key))
                .sorted(Comparator.comparingInt(Ticket::getNumber))
                .toList();
    }

    /** Starts the next version of a ticket. */
    static Ticket.Builder revise(Ticket ticket) {
        return Ticket.builder().from(ticket).version(ticket.getVersion() + 1).updatedAt(now());
    }

    Ticket save(Ticket.Builder builder) {
        Ticket ticket = builder.build();
        tickets.put(ticket.getId(), ticket);
        return ticket;
    }

    void requireLabel(ProjectKey key, LabelId id) {
        Label label = labels.get(id);
        if (label == null || !label.getProjectKey().equals(key)) {
            throw TrackerErrors.labelNotFound(id);
        }
    }

    Ticket takeLabelOff(Ticket ticket, LabelId id) {
        if (!ticket.getLabelIds().contains(id)) {
            return ticket;
        }
        return save(revise(ticket)
                .labelIds(ticket.getLabelIds().stream()
                        .filter(other -> !other.equals(id))
                        .toList()));
    }
}
