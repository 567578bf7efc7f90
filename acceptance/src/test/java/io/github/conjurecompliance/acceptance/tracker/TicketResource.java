package io.github.conjurecompliance.acceptance.tracker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.tracker.api.CreateTicketRequest;
import com.example.tracker.api.LabelId;
import com.example.tracker.api.PageToken;
import com.example.tracker.api.Priority;
import com.example.tracker.api.ProjectKey;
import com.example.tracker.api.Status;
import com.example.tracker.api.Ticket;
import com.example.tracker.api.TicketId;
import com.example.tracker.api.TicketPage;
import com.example.tracker.api.TicketSearch;
import com.example.tracker.api.TrackerErrors;
import com.example.tracker.api.TransitionRequest;
import com.example.tracker.api.UndertowTicketService;
import com.example.tracker.api.UpdateTicketRequest;
import com.palantir.tokens.auth.AuthHeader;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tickets, from their creation to their deletion. */
final class TicketResource implements UndertowTicketService {
    private static final List<Priority> BY_URGENCY =
            List.of(Priority.CRITICAL, Priority.HIGH, Priority.MEDIUM, Priority.LOW);
    private static final int MAX_TITLE = 200;

    private final Store store;
    private final Set<Bug> bugs;

    TicketResource(Store store, Set<Bug> bugs) {
        this.store = store;
        this.bugs = bugs;
    }

    @Override
    public Ticket createTicket(AuthHeader auth, ProjectKey key, CreateTicketRequest request) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> {
            if (bugs.contains(Bug.ARCHIVED_PROJECT_TAKES_TICKETS)) {
                store.project(user, key);
            } else {
                store.writableProject(user, key);
            }
            request.getLabelIds().forEach(id -> store.requireLabel(key, id));
            int number = 1
                    + (bugs.contains(Bug.NUMBER_FROM_TICKET_COUNT)
                            ? store.ticketsOf(key).size()
                            : store.lastTicketNumbers.getOrDefault(key, 0));
            OffsetDateTime now = Store.now();
            Ticket ticket = store.save(Ticket.builder()
                    .id(TicketId.of(key.get() + "-" + number))
                    .projectKey(key)
                    .number(number)
                    .title(Validate.text("title", request.getTitle(), MAX_TITLE))
                    .description(Validate.description(request.getDescription()))
                    .status(Status.OPEN)
                    .priority(Validate.priority(request.getPriority().orElse(Priority.MEDIUM)))
                    .assignee(assignee(request.getAssignee()))
                    .storyPoints(storyPoints(request.getStoryPoints()))
                    .dueAt(request.getDueAt()
                            .map(due -> bugs.contains(Bug.DUE_DATE_LOSES_OFFSET)
                                    ? due.toLocalDateTime().atOffset(ZoneOffset.UTC)
                                    : due))
                    .labelIds(request.getLabelIds())
                    .createdAt(now)
                    .updatedAt(now)
                    .version(1));
            store.lastTicketNumbers.put(key, number);
            return ticket;
        });
    }

    @Override
    public TicketPage listTickets(
            AuthHeader auth,
            ProjectKey key,
            Optional<Status> status,
            OptionalInt pageSize,
            Optional<PageToken> pageToken) {
        String user = Users.authenticate(auth);
        List<Ticket> all =
                store.transaction(() -> store.ticketsOf(store.project(user, key).getKey()));
        Optional<Status> wanted = status.map(Validate::status);
        int size = Validate.range("pageSize", pageSize.orElse(25), 1, 100);
        int after = pageToken.map(TicketResource::numberIn).orElse(0);

        Predicate<Ticket> matches =
                ticket -> wanted.map(ticket.getStatus()::equals).orElse(true);
        List<Ticket> rest = all.stream()
                .filter(ticket -> ticket.getNumber() > after)
                .filter(ticket -> bugs.contains(Bug.FILTER_AFTER_PAGING) || matches.test(ticket))
                .toList();
        TicketPage.Builder page = TicketPage.builder()
                .tickets(rest.stream().limit(size).filter(matches).toList());
        if (rest.size() > size) {
            page.nextPageToken(tokenFor(rest.get(bugs.contains(Bug.PAGE_TOKEN_SKIPS_ONE) ? size : size - 1)));
        }
        return page.build();
    }

    @Override
    public List<Ticket> searchTickets(AuthHeader auth, TicketSearch search) {
        String user = Users.authenticate(auth);
        int limit = Validate.range("limit", search.getLimit().orElse(50), 1, 100);
        String typed = search.getText().orElse("");
        String text = bugs.contains(Bug.SEARCH_TEXT_NOT_LOWER_CASED) ? typed : typed.toLowerCase(Locale.ROOT);
        Comparator<Priority> order = bugs.contains(Bug.PRIORITY_SORTED_BY_NAME)
                ? Comparator.comparing(Priority::toString)
                : Comparator.comparingInt(BY_URGENCY::indexOf);
        return store.transaction(() -> store.tickets.values().stream()
                .filter(ticket -> store.owns(user, ticket))
                .filter(ticket -> search.getProjectKeys().isEmpty()
                        || search.getProjectKeys().contains(ticket.getProjectKey()))
                .filter(ticket ->
                        search.getAssignee().isEmpty() || search.getAssignee().equals(ticket.getAssignee()))
                .filter(ticket -> Stream.of(
                                ticket.getTitle(), ticket.getDescription().orElse(""))
                        .anyMatch(field -> field.toLowerCase(Locale.ROOT).contains(text)))
                .sorted(Comparator.comparing(Ticket::getPriority, order))
                .limit(limit)
                .toList());
    }

    @Override
    public Ticket getTicket(AuthHeader auth, TicketId id) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> store.ticket(user, id));
    }

    @Override
    public Ticket updateTicket(AuthHeader auth, TicketId id, UpdateTicketRequest request) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> {
            Ticket old = store.writableTicket(user, id);
            if (request.getExpectedVersion() != old.getVersion() && !bugs.contains(Bug.VERSION_NOT_CHECKED)) {
                throw TrackerErrors.staleVersion(old.getVersion());
            }
            String title = Validate.text("title", request.getTitle(), MAX_TITLE);
            if (bugs.contains(Bug.REFUSED_UPDATE_HALF_SAVED)) {
                store.save(Ticket.builder().from(old).title(title));
            }
            Optional<String> assignee = assignee(request.getAssignee());
            return store.save(Store.revise(old)
                    .title(title)
                    .description(Validate.description(request.getDescription()))
                    .priority(Validate.priority(request.getPriority()))
                    .assignee(bugs.contains(Bug.ASSIGNEE_CANNOT_BE_CLEARED) ? assignee.or(old::getAssignee) : assignee)
                    .storyPoints(storyPoints(request.getStoryPoints()))
                    .dueAt(request.getDueAt()));
        });
    }

    @Override
    public Ticket transitionTicket(AuthHeader auth, TicketId id, TransitionRequest request) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> {
            Ticket old = store.writableTicket(user, id);
            Status from = old.getStatus();
            Status to = Validate.status(request.getStatus());
            if (from.equals(to) || (from.equals(Status.DONE) && !to.equals(Status.OPEN))) {
                throw TrackerErrors.illegalTransition(from, to);
            }
            Ticket.Builder ticket = Store.revise(old).status(to);
            if (to.equals(Status.DONE)) {
                ticket.resolvedAt(Store.now());
            } else if (!bugs.contains(Bug.REOPENED_STAYS_RESOLVED)) {
                ticket.resolvedAt(Optional.empty());
            }
            return store.save(ticket);
        });
    }

    @Override
    public void deleteTicket(AuthHeader auth, TicketId id) {
        String user = Users.authenticate(auth);
        store.execute(() -> {
            store.writableTicket(user, id);
            store.tickets.remove(id);
            store.comments.values().removeIf(comment -> comment.getTicketId().equals(id));
            if (!bugs.contains(Bug.FILES_OUTLIVE_TICKET)) {
                store.files.values().removeIf(file -> file.ticketId().equals(id));
            }
        });
    }

    @Override
    public Ticket addLabel(AuthHeader auth, TicketId id, LabelId labelId) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> {
            Ticket ticket = store.writableTicket(user, id);
            store.requireLabel(ticket.getProjectKey(), labelId);
            if (ticket.getLabelIds().contains(labelId) && !bugs.contains(Bug.LABEL_ADDED_TWICE)) {
                return ticket;
            }
            return store.save(Store.revise(ticket).addAllLabelIds(List.of(labelId)));
        });
    }

    @Override
    public Ticket removeLabel(AuthHeader auth, TicketId id, LabelId labelId) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> store.takeLabelOff(store.writableTicket(user, id), labelId));
    }

    private static Optional<String> assignee(Optional<String> assignee) {
        return assignee.map(name -> Validate.text("assignee", name, 64));
    }

    private static OptionalInt storyPoints(OptionalInt points) {
        points.ifPresent(value -> Validate.range("storyPoints", value, 0, 100));
        return points;
    }

    private static PageToken tokenFor(Ticket lastSeen) {
        byte[] number = Integer.toString(lastSeen.getNumber()).getBytes(UTF_8);
        return PageToken.of(Base64.getUrlEncoder().withoutPadding().encodeToString(number));
    }

    private static int numberIn(PageToken token) {
        try {
            return Integer.parseInt(new String(Base64.getUrlDecoder().decode(token.get()), UTF_8));
        } catch (IllegalArgumentException e) {
            throw TrackerErrors.invalidField(e, "pageToken", "must come from an earlier page");
        }
    }
}
