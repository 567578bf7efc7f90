package io.github.conjurecompliance.acceptance.shop;

import com.example.shop.CreateReportRequest;
import com.example.shop.CreateReportResponse;
import com.example.shop.DeleteReportRequest;
import com.example.shop.GetReportRequest;
import com.example.shop.Order;
import com.example.shop.ReportServiceEndpoints;
import com.example.shop.SalesReport;
import com.example.shop.UndertowReportService;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.common.base.Throwables;
import com.palantir.conjure.java.api.errors.ServiceException;
import com.palantir.conjure.java.undertow.lib.Deserializer;
import com.palantir.conjure.java.undertow.lib.Endpoint;
import com.palantir.conjure.java.undertow.lib.Serializer;
import com.palantir.conjure.java.undertow.lib.TypeMarker;
import com.palantir.conjure.java.undertow.lib.UndertowRuntime;
import com.palantir.logsafe.UnsafeArg;
import com.palantir.tokens.auth.AuthHeader;
import io.undertow.server.HttpHandler;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Set;

/** Sales reports, which can be read only some time after they were asked for. */
final class ReportResource implements UndertowReportService {
    private final Database db;
    private final Set<Bug> bugs;
    private final Duration buildTime;

    ReportResource(Database db, Set<Bug> bugs, Duration buildTime) {
        this.db = db;
        this.bugs = bugs;
        this.buildTime = buildTime;
    }

    @Override
    public CreateReportResponse createReport(AuthHeader auth, CreateReportRequest request) {
        String user = Users.authenticate(auth);
        OffsetDateTime start = request.getStartTime();
        OffsetDateTime end = request.getEndTime();
        try {
            Validate.text("title", request.getTitle(), 120);
            Validate.that(end.isAfter(start), "endTime", "must be after startTime");
        } catch (ServiceException e) {
            throw bugs.contains(Bug.STACK_TRACE_IN_ERROR)
                    ? new ServiceException(
                            e.getErrorType(),
                            e.getArgs().get(0),
                            e.getArgs().get(1),
                            UnsafeArg.of("cause", Throwables.getStackTraceAsString(e)))
                    : e;
        }
        String id = db.reports.newId();
        synchronized (db) {
            List<Order> orders = db.orders.where(
                    user,
                    order -> !order.getPlacedAt().isBefore(start)
                            && order.getPlacedAt().isBefore(end));
            SalesReport report = SalesReport.builder()
                    .reportId(id)
                    .title(request.getTitle())
                    .startTime(start)
                    .endTime(end)
                    .orderCount(orders.size())
                    .build();
            db.reports.put(
                    user, id, new Database.StoredReport(report, Database.now().plus(buildTime)));
        }
        return CreateReportResponse.of(id);
    }

    @Override
    public SalesReport getReport(AuthHeader auth, GetReportRequest request) {
        String user = Users.authenticate(auth);
        synchronized (db) {
            return db.reports
                    .find(user, request.getReportId())
                    .filter(stored -> !Database.now().isBefore(stored.readyAt()))
                    .orElseThrow(db.reports::notFound)
                    .report();
        }
    }

    @Override
    public void deleteReport(AuthHeader auth, DeleteReportRequest request) {
        String user = Users.authenticate(auth);
        String id = request.getReportId();
        synchronized (db) {
            String owner = bugs.contains(Bug.OTHER_USER_DELETES_REPORT)
                    ? db.reports.ownerOf(id).orElse(user)
                    : user;
            db.reports.get(owner, id);
            db.reports.remove(owner, id);
        }
    }

    /** Generated classes cannot have an extra field, so that bug needs a hand-written handler. */
    List<Endpoint> endpoints(UndertowRuntime runtime) {
        return ReportServiceEndpoints.of(this).endpoints(runtime).stream()
                .map(endpoint ->
                        bugs.contains(Bug.EXTRA_RESULT_FIELD) && endpoint.name().equals("getReport")
                                ? Endpoint.builder()
                                        .from(endpoint)
                                        .handler(getReportRow(runtime))
                                        .build()
                                : endpoint)
                .toList();
    }

    private HttpHandler getReportRow(UndertowRuntime runtime) {
        Deserializer<GetReportRequest> requests =
                runtime.bodySerDe().deserializer(new TypeMarker<GetReportRequest>() {});
        Serializer<ReportRow> rows = runtime.bodySerDe().serializer(new TypeMarker<ReportRow>() {});
        return exchange -> rows.serialize(
                new ReportRow(getReport(runtime.auth().header(exchange), requests.deserialize(exchange)), 2), exchange);
    }

    record ReportRow(@JsonUnwrapped SalesReport report, int schemaVersion) {}
}
