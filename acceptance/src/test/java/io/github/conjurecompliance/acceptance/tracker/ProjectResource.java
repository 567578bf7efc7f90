package io.github.conjurecompliance.acceptance.tracker;

import com.example.tracker.api.CreateLabelRequest;
import com.example.tracker.api.CreateProjectRequest;
import com.example.tracker.api.Label;
import com.example.tracker.api.LabelId;
import com.example.tracker.api.Project;
import com.example.tracker.api.ProjectKey;
import com.example.tracker.api.ProjectStats;
import com.example.tracker.api.Status;
import com.example.tracker.api.Ticket;
import com.example.tracker.api.TrackerErrors;
import com.example.tracker.api.UndertowProjectService;
import com.example.tracker.api.UpdateProjectRequest;
import com.palantir.tokens.auth.AuthHeader;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Projects and their labels. */
final class ProjectResource implements UndertowProjectService {
    private static final Pattern KEY = Pattern.compile("[A-Za-z][A-Za-z0-9]{1,9}");
    private static final Pattern COLOR = Pattern.compile("#[0-9a-fA-F]{6}");
    private static final int MAX_NAME = 80;

    private final Store store;
    private final Set<Bug> bugs;

    ProjectResource(Store store, Set<Bug> bugs) {
        this.store = store;
        this.bugs = bugs;
    }

    @Override
    public Project createProject(AuthHeader auth, CreateProjectRequest request) {
        String user = Users.authenticate(auth);
        if (!KEY.matcher(request.getKey().get()).matches()) {
            throw TrackerErrors.invalidField("key", "must be a letter, then 1 to 9 letters or digits");
        }
        ProjectKey key = ProjectKey.of(request.getKey().get().toUpperCase(Locale.ROOT));
        Project project = Project.builder()
                .key(key)
                .name(Validate.text("name", request.getName(), MAX_NAME))
                .description(Validate.description(request.getDescription()))
                .owner(user)
                .archived(false)
                .createdAt(Store.now())
                .build();
        return store.transaction(() -> {
            if (store.projects.containsKey(
                    bugs.contains(Bug.KEY_CHECKED_BEFORE_UPPER_CASING) ? request.getKey() : key)) {
                throw TrackerErrors.projectKeyTaken(key);
            }
            store.projects.put(key, project);
            return project;
        });
    }

    @Override
    public List<Project> listProjects(AuthHeader auth, Optional<Boolean> includeArchived) {
        String user = Users.authenticate(auth);
        boolean all = bugs.contains(Bug.FALSE_FLAG_READ_AS_TRUE)
                ? includeArchived.isPresent()
                : includeArchived.orElse(false);
        return store.transaction(() -> store.projects.values().stream()
                .filter(project -> project.getOwner().equals(user) && (all || !project.getArchived()))
                .sorted(Comparator.comparing(project -> project.getKey().get()))
                .toList());
    }

    @Override
    public Project getProject(AuthHeader auth, ProjectKey key) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> store.project(user, key));
    }

    @Override
    public Project updateProject(AuthHeader auth, ProjectKey key, UpdateProjectRequest request) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> {
            Project old = store.project(user, key);
            if (!bugs.contains(Bug.RENAME_NOT_VALIDATED)) {
                Validate.text("name", request.getName(), MAX_NAME);
            }
            Project project = Project.builder()
                    .from(old)
                    .name(request.getName())
                    .description(Validate.description(request.getDescription()))
                    .archived(request.getArchived())
                    .build();
            store.projects.put(key, project);
            return project;
        });
    }

    @Override
    public void deleteProject(AuthHeader auth, ProjectKey key) {
        String user = Users.authenticate(auth);
        store.execute(() -> {
            store.project(user, key);
            if (!store.ticketsOf(key).isEmpty()) {
                throw TrackerErrors.projectNotEmpty(key);
            }
            store.projects.remove(key);
            store.lastTicketNumbers.remove(key);
            store.labels.values().removeIf(label -> label.getProjectKey().equals(key));
        });
    }

    @Override
    public ProjectStats getProjectStats(AuthHeader auth, ProjectKey key) {
        String user = Users.authenticate(auth);
        List<Ticket> tickets =
                store.transaction(() -> store.ticketsOf(store.project(user, key).getKey()));
        Map<Status, Integer> byStatus = new LinkedHashMap<>();
        int overdue = 0;
        for (Ticket ticket : tickets) {
            byStatus.merge(ticket.getStatus(), 1, Integer::sum);
            boolean late = ticket.getDueAt().filter(Store.now()::isAfter).isPresent();
            if (late && (!ticket.getStatus().equals(Status.DONE) || bugs.contains(Bug.DONE_COUNTED_AS_OVERDUE))) {
                overdue++;
            }
        }
        int percentDone = tickets.isEmpty() && !bugs.contains(Bug.STATS_DIVIDE_BY_ZERO)
                ? 0
                : 100 * byStatus.getOrDefault(Status.DONE, 0) / tickets.size();
        return ProjectStats.builder()
                .ticketsByStatus(byStatus)
                .overdue(overdue)
                .percentDone(percentDone)
                .build();
    }

    @Override
    public Label createLabel(AuthHeader auth, ProjectKey key, CreateLabelRequest request) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> {
            store.writableProject(user, key);
            String name = Validate.text("name", request.getName(), 30);
            Matcher color = COLOR.matcher(request.getColor());
            if (!(bugs.contains(Bug.COLOR_PATTERN_NOT_ANCHORED) ? color.find() : color.matches())) {
                throw TrackerErrors.invalidField("color", "must be like #1a2b3c");
            }
            if (labelsOf(key).stream().anyMatch(label -> label.getName().equalsIgnoreCase(name))) {
                throw TrackerErrors.labelNameTaken(name);
            }
            Label label = Label.builder()
                    .id(LabelId.of(store.nextUuid()))
                    .projectKey(key)
                    .name(name)
                    .color(request.getColor())
                    .build();
            store.labels.put(label.getId(), label);
            return label;
        });
    }

    @Override
    public List<Label> listLabels(AuthHeader auth, ProjectKey key) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> labelsOf(store.project(user, key).getKey()));
    }

    @Override
    public void deleteLabel(AuthHeader auth, ProjectKey key, LabelId id) {
        String user = Users.authenticate(auth);
        store.execute(() -> {
            store.writableProject(user, key);
            store.requireLabel(key, id);
            store.labels.remove(id);
            if (!bugs.contains(Bug.DELETED_LABEL_STAYS_ON_TICKETS)) {
                store.ticketsOf(key).forEach(ticket -> store.takeLabelOff(ticket, id));
            }
        });
    }

    private List<Label> labelsOf(ProjectKey key) {
        return store.labels.values().stream()
                .filter(label -> label.getProjectKey().equals(key))
                .toList();
    }
}
