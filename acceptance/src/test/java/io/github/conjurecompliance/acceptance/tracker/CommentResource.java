package io.github.conjurecompliance.acceptance.tracker;

import com.example.tracker.api.Comment;
import com.example.tracker.api.CommentId;
import com.example.tracker.api.CommentPage;
import com.example.tracker.api.CommentRequest;
import com.example.tracker.api.TicketId;
import com.example.tracker.api.TrackerErrors;
import com.example.tracker.api.UndertowCommentService;
import com.palantir.conjure.java.lib.SafeLong;
import com.palantir.tokens.auth.AuthHeader;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** The comments on tickets. */
final class CommentResource implements UndertowCommentService {
    private static final int MAX_TEXT = 5000;

    private final Store store;
    private final Set<Bug> bugs;

    CommentResource(Store store, Set<Bug> bugs) {
        this.store = store;
        this.bugs = bugs;
    }

    @Override
    public Comment addComment(AuthHeader auth, TicketId ticketId, CommentRequest request) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> {
            store.writableTicket(user, ticketId);
            String text = Validate.text("text", request.getText(), MAX_TEXT);
            Comment comment = Comment.builder()
                    .id(store.nextCommentId())
                    .ticketId(ticketId)
                    .author(user)
                    .text(text)
                    .createdAt(Store.now())
                    .build();
            store.comments.put(comment.getId(), comment);
            return comment;
        });
    }

    @Override
    public CommentPage listComments(AuthHeader auth, TicketId ticketId, OptionalInt offset, OptionalInt limit) {
        String user = Users.authenticate(auth);
        Comparator<SafeLong> order = bugs.contains(Bug.COMMENT_IDS_SORTED_AS_TEXT)
                ? Comparator.comparing(SafeLong::toString)
                : Comparator.comparingLong(SafeLong::longValue);
        List<Comment> all = store.transaction(() -> {
            store.ticket(user, ticketId);
            return store.comments.values().stream()
                    .filter(comment -> comment.getTicketId().equals(ticketId))
                    .sorted(Comparator.comparing(comment -> comment.getId().get(), order))
                    .toList();
        });
        List<Comment> page = all.stream()
                .skip(Validate.range("offset", offset.orElse(0), 0, Integer.MAX_VALUE))
                .limit(Validate.range("limit", limit.orElse(50), 1, 100))
                .toList();
        return CommentPage.builder().comments(page).total(all.size()).build();
    }

    @Override
    public Comment editComment(AuthHeader auth, TicketId ticketId, CommentId id, CommentRequest request) {
        String user = Users.authenticate(auth);
        return store.transaction(() -> {
            store.writableTicket(user, ticketId);
            Optional<Comment> found = Optional.ofNullable(store.comments.get(id))
                    .filter(comment -> comment.getTicketId().equals(ticketId));
            Comment old = bugs.contains(Bug.MISSING_COMMENT_CRASHES)
                    ? found.orElseThrow()
                    : found.orElseThrow(() -> TrackerErrors.commentNotFound(id));
            Comment edited = Comment.builder()
                    .from(old)
                    .text(Validate.text("text", request.getText(), MAX_TEXT))
                    .editedAt(Store.now())
                    .build();
            store.comments.put(id, edited);
            return edited;
        });
    }
}
