package io.github.conjurecompliance.acceptance.tracker;

import com.example.tracker.api.Attachment;
import com.example.tracker.api.AttachmentRid;
import com.example.tracker.api.Ticket;
import com.example.tracker.api.TicketId;
import com.example.tracker.api.TrackerErrors;
import com.example.tracker.api.UndertowAttachmentService;
import com.palantir.conjure.java.lib.Bytes;
import com.palantir.conjure.java.undertow.lib.BinaryResponseBody;
import com.palantir.ri.ResourceIdentifier;
import com.palantir.tokens.auth.AuthHeader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;

/** The files on tickets. A ticket lists their names and sizes, and their content is stored apart. */
final class AttachmentResource implements UndertowAttachmentService {
    private static final int MAX_BYTES = 1024 * 1024;

    private final Store store;
    private final Set<Bug> bugs;

    AttachmentResource(Store store, Set<Bug> bugs) {
        this.store = store;
        this.bugs = bugs;
    }

    @Override
    public Attachment uploadAttachment(AuthHeader auth, TicketId ticketId, String fileName, InputStream content) {
        String user = Users.authenticate(auth);
        // Outside the transaction, so that a slow upload holds nobody up.
        Bytes bytes = read(content);
        return store.transaction(() -> {
            Ticket ticket = store.writableTicket(user, ticketId);
            Validate.text("fileName", fileName, 255);
            AttachmentRid rid = AttachmentRid.of(ResourceIdentifier.of(
                    "tracker", "main", "attachment", store.nextUuid().toString()));
            Attachment attachment = Attachment.builder()
                    .rid(rid)
                    .fileName(fileName)
                    .sizeBytes(bytes.size())
                    .uploadedAt(Store.now())
                    .build();
            store.files.put(rid, new Snapshot.StoredFile(user, ticketId, bytes));
            store.save(Store.revise(ticket).addAllAttachments(List.of(attachment)));
            return attachment;
        });
    }

    @Override
    public BinaryResponseBody downloadAttachment(AuthHeader auth, AttachmentRid rid) {
        String user = Users.authenticate(auth);
        Snapshot.StoredFile file =
                store.transaction(() -> bugs.contains(Bug.DOWNLOAD_SKIPS_OWNER_CHECK) ? file(rid) : ownFile(user, rid));
        return output -> output.write(file.content().asNewByteArray());
    }

    @Override
    public void deleteAttachment(AuthHeader auth, AttachmentRid rid) {
        String user = Users.authenticate(auth);
        store.execute(() -> {
            Ticket ticket = store.writableTicket(user, ownFile(user, rid).ticketId());
            store.files.remove(rid);
            store.save(Store.revise(ticket)
                    .attachments(ticket.getAttachments().stream()
                            .filter(attachment -> !attachment.getRid().equals(rid))
                            .toList()));
        });
    }

    private Snapshot.StoredFile file(AttachmentRid rid) {
        Snapshot.StoredFile file = store.files.get(rid);
        if (file == null) {
            throw TrackerErrors.attachmentNotFound(rid);
        }
        return file;
    }

    private Snapshot.StoredFile ownFile(String user, AttachmentRid rid) {
        Snapshot.StoredFile file = file(rid);
        if (!file.owner().equals(user)) {
            throw TrackerErrors.attachmentNotFound(rid);
        }
        return file;
    }

    private Bytes read(InputStream content) {
        try {
            byte[] bytes = content.readNBytes(bugs.contains(Bug.UPLOAD_READS_ONE_BUFFER) ? 8192 : MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw TrackerErrors.attachmentTooLarge(MAX_BYTES);
            }
            return Bytes.from(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
