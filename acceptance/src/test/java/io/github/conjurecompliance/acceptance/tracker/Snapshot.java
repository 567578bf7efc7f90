package io.github.conjurecompliance.acceptance.tracker;

import com.example.tracker.api.AttachmentRid;
import com.example.tracker.api.Comment;
import com.example.tracker.api.CommentId;
import com.example.tracker.api.Label;
import com.example.tracker.api.LabelId;
import com.example.tracker.api.Project;
import com.example.tracker.api.ProjectKey;
import com.example.tracker.api.Ticket;
import com.example.tracker.api.TicketId;
import com.palantir.conjure.java.lib.Bytes;
import java.util.Map;

/** All that the tracker stores at one moment. Two snapshots are equal if nothing changed between them. */
public record Snapshot(
        Map<ProjectKey, Project> projects,
        Map<LabelId, Label> labels,
        Map<TicketId, Ticket> tickets,
        Map<CommentId, Comment> comments,
        Map<AttachmentRid, StoredFile> files,
        Map<ProjectKey, Integer> lastTicketNumbers) {

    /** The content of an attachment. */
    public record StoredFile(String owner, TicketId ticketId, Bytes content) {}
}
