package io.github.conjurecompliance.acceptance.tracker;

/** The mistakes that the tracker can be made to have. Any set of them can be on at once. */
public enum Bug {
    KEY_CHECKED_BEFORE_UPPER_CASING(
            "createProject",
            "A key is checked for being taken before it is put in upper case, so a lower-case key replaces an existing project."),
    FALSE_FLAG_READ_AS_TRUE(
            "listProjects", "Archived projects are listed whenever includeArchived is given, even as false."),
    RENAME_NOT_VALIDATED(
            "updateProject", "A project can be given a blank or overlong name that a new project would be refused."),
    STATS_DIVIDE_BY_ZERO("getProjectStats", "The statistics of a project with no tickets fail with an internal error."),
    DONE_COUNTED_AS_OVERDUE("getProjectStats", "Tickets that are done still count as overdue."),
    COLOR_PATTERN_NOT_ANCHORED("createLabel", "Any text that contains a colour is accepted as a colour."),
    DELETED_LABEL_STAYS_ON_TICKETS("deleteLabel", "Tickets keep the id of a label that was deleted."),
    NUMBER_FROM_TICKET_COUNT(
            "createTicket",
            "A ticket's number is the count of tickets plus one, so after a deletion a new ticket reuses an id and can replace another."),
    ARCHIVED_PROJECT_TAKES_TICKETS("createTicket", "A ticket can be created in an archived project."),
    DUE_DATE_LOSES_OFFSET("createTicket", "A due date's offset is dropped and its local time is stored as UTC."),
    PAGE_TOKEN_SKIPS_ONE(
            "listTickets",
            "The page token names the next ticket but is read as the last one seen, so a ticket is lost between pages."),
    FILTER_AFTER_PAGING(
            "listTickets",
            "The status filter is applied after the page is cut, so pages come back short or empty though more tickets match."),
    SEARCH_TEXT_NOT_LOWER_CASED(
            "searchTickets",
            "Tickets are put in lower case but the search text is not, so text with a capital finds nothing."),
    PRIORITY_SORTED_BY_NAME("searchTickets", "Priorities are sorted by name, so low comes before medium."),
    VERSION_NOT_CHECKED("updateTicket", "An update from a stale version is accepted and overwrites the newer change."),
    ASSIGNEE_CANNOT_BE_CLEARED("updateTicket", "An update with no assignee keeps the old one."),
    REFUSED_UPDATE_HALF_SAVED(
            "updateTicket",
            "The title is saved before the other fields are validated, so a refused update still changes it."),
    REOPENED_STAYS_RESOLVED("transitionTicket", "A ticket that is opened again keeps its time of resolution."),
    FILES_OUTLIVE_TICKET("deleteTicket", "The attachments of a deleted ticket can still be downloaded."),
    LABEL_ADDED_TWICE("addLabel", "Adding a label that the ticket has already lists it twice."),
    COMMENT_IDS_SORTED_AS_TEXT(
            "listComments", "Comments are sorted by their ids as text, so comment 10 comes before comment 9."),
    MISSING_COMMENT_CRASHES(
            "editComment", "Editing a comment that does not exist fails with an internal error, not with not found."),
    UPLOAD_READS_ONE_BUFFER(
            "uploadAttachment", "Only one buffer of an upload is read, so a file is silently cut off at 8 KiB."),
    DOWNLOAD_SKIPS_OWNER_CHECK("downloadAttachment", "Any signed-in user can download another user's attachment.");

    private final String endpoint;
    private final String description;

    Bug(String endpoint, String description) {
        this.endpoint = endpoint;
        this.description = description;
    }

    /** The name of the endpoint that misbehaves. It can take a later read to see the harm. */
    public String endpoint() {
        return endpoint;
    }

    public String description() {
        return description;
    }
}
