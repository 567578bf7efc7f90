# An issue tracker. A user sees only the projects that they own: all else is "not found".
types:
  definitions:
    default-package: com.example.tracker.api
    objects:
      ProjectKey:
        alias: string
        docs: A letter, then 1 to 9 letters or digits. Stored in upper case, and unique across all users.
      TicketId:
        alias: string
        docs: The project's key and a number that the project never gives out again, such as WEB-12.
      LabelId:
        alias: uuid
      CommentId:
        alias: safelong
      AttachmentRid:
        alias: rid
      PageToken:
        alias: string

      Project:
        fields:
          key: ProjectKey
          name: string
          description: optional<string>
          owner: string
          archived: boolean
          createdAt: datetime
      CreateProjectRequest:
        fields:
          key: ProjectKey
          name:
            type: string
            docs: Not blank, and at most 80 characters.
          description: optional<string>
      UpdateProjectRequest:
        fields:
          name:
            type: string
            docs: Not blank, and at most 80 characters.
          description: optional<string>
          archived:
            type: boolean
            docs: What is in an archived project can be read but not changed.
      ProjectStats:
        fields:
          ticketsByStatus: map<Status, integer>
          overdue:
            type: integer
            docs: The tickets that are past their due date and not done.
          percentDone: integer

      Label:
        fields:
          id: LabelId
          projectKey: ProjectKey
          name: string
          color: string
      CreateLabelRequest:
        fields:
          name:
            type: string
            docs: Not blank, at most 30 characters, and unique in the project whatever its case.
          color:
            type: string
            docs: A hash sign and six hexadecimal digits.

      Status:
        values: [OPEN, IN_PROGRESS, DONE]
      Priority:
        values: [LOW, MEDIUM, HIGH, CRITICAL]
      Ticket:
        fields:
          id: TicketId
          projectKey: ProjectKey
          number: integer
          title: string
          description: optional<string>
          status: Status
          priority: Priority
          assignee: optional<string>
          storyPoints: optional<integer>
          dueAt: optional<datetime>
          labelIds: list<LabelId>
          attachments: list<Attachment>
          createdAt: datetime
          updatedAt: datetime
          resolvedAt:
            type: optional<datetime>
            docs: Present while the ticket is done.
          version: integer
      CreateTicketRequest:
        fields:
          title:
            type: string
            docs: Not blank, and at most 200 characters.
          description: optional<string>
          priority:
            type: optional<Priority>
            docs: MEDIUM if absent.
          assignee: optional<string>
          storyPoints:
            type: optional<integer>
            docs: From 0 to 100.
          dueAt: optional<datetime>
          labelIds: set<LabelId>
      UpdateTicketRequest:
        docs: Replaces all of these fields, so an absent one is cleared. The limits are those of a new ticket.
        fields:
          expectedVersion: integer
          title: string
          description: optional<string>
          priority: Priority
          assignee: optional<string>
          storyPoints: optional<integer>
          dueAt: optional<datetime>
      TransitionRequest:
        fields:
          status: Status
      TicketPage:
        fields:
          tickets: list<Ticket>
          nextPageToken: optional<PageToken>
      TicketSearch:
        fields:
          text:
            type: optional<string>
            docs: Looked for in titles and descriptions, whatever its case.
          projectKeys:
            type: set<ProjectKey>
            docs: All of the caller's projects if empty.
          assignee: optional<string>
          limit:
            type: optional<integer>
            docs: From 1 to 100, and 50 if absent.

      Comment:
        fields:
          id: CommentId
          ticketId: TicketId
          author: string
          text: string
          createdAt: datetime
          editedAt: optional<datetime>
      CommentRequest:
        fields:
          text:
            type: string
            docs: Not blank, and at most 5000 characters.
      CommentPage:
        fields:
          comments: list<Comment>
          total: integer

      Attachment:
        fields:
          rid: AttachmentRid
          fileName: string
          sizeBytes: integer
          uploadedAt: datetime

    errors:
      InvalidField:
        namespace: Tracker
        code: INVALID_ARGUMENT
        safe-args:
          field: string
          reason: string
      ProjectNotFound:
        namespace: Tracker
        code: NOT_FOUND
        unsafe-args:
          projectKey: ProjectKey
      TicketNotFound:
        namespace: Tracker
        code: NOT_FOUND
        unsafe-args:
          ticketId: TicketId
      LabelNotFound:
        namespace: Tracker
        code: NOT_FOUND
        safe-args:
          labelId: LabelId
      CommentNotFound:
        namespace: Tracker
        code: NOT_FOUND
        safe-args:
          commentId: CommentId
      AttachmentNotFound:
        namespace: Tracker
        code: NOT_FOUND
        safe-args:
          attachmentRid: AttachmentRid
      ProjectKeyTaken:
        namespace: Tracker
        code: CONFLICT
        unsafe-args:
          projectKey: ProjectKey
      ProjectNotEmpty:
        namespace: Tracker
        code: CONFLICT
        unsafe-args:
          projectKey: ProjectKey
      ProjectArchived:
        namespace: Tracker
        code: CONFLICT
        unsafe-args:
          projectKey: ProjectKey
      LabelNameTaken:
        namespace: Tracker
        code: CONFLICT
        unsafe-args:
          labelName: string
      StaleVersion:
        namespace: Tracker
        code: CONFLICT
        safe-args:
          currentVersion: integer
      IllegalTransition:
        namespace: Tracker
        code: CONFLICT
        safe-args:
          from: Status
          to: Status
      AttachmentTooLarge:
        namespace: Tracker
        code: REQUEST_ENTITY_TOO_LARGE
        safe-args:
          maxBytes: integer

services:
  ProjectService:
    name: Projects and their labels
    package: com.example.tracker.api
    base-path: /api
    default-auth: header
    endpoints:
      createProject:
        http: POST /projects
        args:
          request: CreateProjectRequest
        returns: Project
      listProjects:
        http: GET /projects
        docs: In order of key. Archived projects are left out unless they are asked for.
        args:
          includeArchived:
            type: optional<boolean>
            param-type: query
        returns: list<Project>
      getProject:
        http: GET /projects/{projectKey}
        args:
          projectKey: ProjectKey
        returns: Project
      updateProject:
        http: PUT /projects/{projectKey}
        args:
          projectKey: ProjectKey
          request: UpdateProjectRequest
        returns: Project
      deleteProject:
        http: DELETE /projects/{projectKey}
        docs: Deletes a project that has no tickets, and its labels.
        args:
          projectKey: ProjectKey
      getProjectStats:
        http: GET /projects/{projectKey}/stats
        args:
          projectKey: ProjectKey
        returns: ProjectStats
      createLabel:
        http: POST /projects/{projectKey}/labels
        args:
          projectKey: ProjectKey
          request: CreateLabelRequest
        returns: Label
      listLabels:
        http: GET /projects/{projectKey}/labels
        args:
          projectKey: ProjectKey
        returns: list<Label>
      deleteLabel:
        http: DELETE /projects/{projectKey}/labels/{labelId}
        docs: Also takes the label off every ticket.
        args:
          projectKey: ProjectKey
          labelId: LabelId

  TicketService:
    name: Tickets
    package: com.example.tracker.api
    base-path: /api
    default-auth: header
    endpoints:
      createTicket:
        http: POST /projects/{projectKey}/tickets
        args:
          projectKey: ProjectKey
          request: CreateTicketRequest
        returns: Ticket
      listTickets:
        http: GET /projects/{projectKey}/tickets
        docs: Oldest first. Every page but the last is full.
        args:
          projectKey: ProjectKey
          status:
            type: optional<Status>
            param-type: query
          pageSize:
            type: optional<integer>
            param-type: query
            docs: From 1 to 100, and 25 if absent.
          pageToken:
            type: optional<PageToken>
            param-type: query
        returns: TicketPage
      searchTickets:
        http: POST /search/tickets
        docs: The most urgent first.
        args:
          search: TicketSearch
        returns: list<Ticket>
      getTicket:
        http: GET /tickets/{ticketId}
        args:
          ticketId: TicketId
        returns: Ticket
      updateTicket:
        http: PUT /tickets/{ticketId}
        args:
          ticketId: TicketId
          request: UpdateTicketRequest
        returns: Ticket
      transitionTicket:
        http: POST /tickets/{ticketId}/transitions
        docs: Moves a ticket to another status. One that is done can only be opened again.
        args:
          ticketId: TicketId
          request: TransitionRequest
        returns: Ticket
      deleteTicket:
        http: DELETE /tickets/{ticketId}
        docs: Also deletes its comments and attachments.
        args:
          ticketId: TicketId
      addLabel:
        http: PUT /tickets/{ticketId}/labels/{labelId}
        docs: Does nothing if the ticket has the label.
        args:
          ticketId: TicketId
          labelId: LabelId
        returns: Ticket
      removeLabel:
        http: DELETE /tickets/{ticketId}/labels/{labelId}
        docs: Does nothing if the ticket lacks the label.
        args:
          ticketId: TicketId
          labelId: LabelId
        returns: Ticket

  CommentService:
    name: Comments
    package: com.example.tracker.api
    base-path: /api
    default-auth: header
    endpoints:
      addComment:
        http: POST /tickets/{ticketId}/comments
        args:
          ticketId: TicketId
          request: CommentRequest
        returns: Comment
      listComments:
        http: GET /tickets/{ticketId}/comments
        docs: Oldest first.
        args:
          ticketId: TicketId
          offset:
            type: optional<integer>
            param-type: query
          limit:
            type: optional<integer>
            param-type: query
            docs: From 1 to 100, and 50 if absent.
        returns: CommentPage
      editComment:
        http: PUT /tickets/{ticketId}/comments/{commentId}
        args:
          ticketId: TicketId
          commentId: CommentId
          request: CommentRequest
        returns: Comment

  AttachmentService:
    name: Attachments
    package: com.example.tracker.api
    base-path: /api
    default-auth: header
    endpoints:
      uploadAttachment:
        http: POST /tickets/{ticketId}/attachments
        docs: Takes a file of at most 1 MiB.
        args:
          ticketId: TicketId
          fileName:
            type: string
            param-type: query
          content: binary
        returns: Attachment
      downloadAttachment:
        http: GET /attachments/{attachmentRid}/content
        args:
          attachmentRid: AttachmentRid
        returns: binary
      deleteAttachment:
        http: DELETE /attachments/{attachmentRid}
        args:
          attachmentRid: AttachmentRid
