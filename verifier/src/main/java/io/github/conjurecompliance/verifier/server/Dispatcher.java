package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Step;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.transport.RequestHandler;
import io.github.conjurecompliance.wire.http.ClientRules;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers whole requests, with no knowledge of sockets: it finds the run, then the case, then judges. */
final class Dispatcher implements RequestHandler {
    static final String RUN_PREFIX = "/_run/";

    private static final Pattern RUN = Pattern.compile("/_run/([A-Za-z0-9._-]{1,64})(?=$|[/?])");
    private static final Pattern ABSOLUTE = Pattern.compile("(?i)https?://[^/?]*");
    private static final int MAX_RUNS = 256;

    /** The run that a request belongs to, and its target within that run. */
    private record Address(RecordedRun run, String target, boolean strayed) {
        boolean isControl() {
            return target.startsWith(Limits.CONTROL_PATH);
        }
    }

    private final Suite suite;
    private final @Nullable String soleRun;
    private final Map<String, RecordedRun> runs = new LinkedHashMap<>(16, 0.75f, true);
    private final ControlApi control;
    private volatile @Nullable CaseFinder finder;
    private @Nullable String lastName;

    /** A server that has a sole run takes even requests that lost the run's prefix as that run's. */
    Dispatcher(Suite suite, @Nullable String soleRun) {
        this.suite = suite;
        this.soleRun = soleRun;
        this.control = new ControlApi(suite, this::finder);
    }

    synchronized RecordedRun run(String name) {
        RecordedRun run = runs.computeIfAbsent(name, unused -> new RecordedRun(suite));
        // Only the run that was last in use can have grown, so the others are weighed when the run changes.
        if (!name.equals(lastName)) {
            lastName = name;
            long bytes = runs.values().stream().mapToLong(RecordedRun::bytes).sum();
            for (Iterator<RecordedRun> oldest = runs.values().iterator();
                    runs.size() > 1 && (runs.size() > MAX_RUNS || bytes > Limits.RECORDED_BYTES);
                    oldest.remove()) {
                bytes -= oldest.next().bytes();
            }
        }
        return run;
    }

    @Override
    public boolean admit(String target, Connection connection) {
        Address address = address(target);
        return address.isControl() || address.run().admit(connection);
    }

    @Override
    public Response answer(Request request) {
        Address address = address(request.target());
        return Cors.allow(request, answer(address, request.withTarget(address.target())));
    }

    @Override
    public Response answerMalformed(Request request, String problem, boolean tooLarge) {
        Response response = tooLarge
                ? ErrorResponses.tooLarge("the request " + problem)
                : ErrorResponses.invalid("the request " + problem);
        Address address = address(request.target());
        Step step = address.run().current();
        if (step != null && !address.isControl()) {
            address.run()
                    .record(
                            step,
                            new Exchange(
                                    request.withTarget(address.target()),
                                    response,
                                    ClientRules.malformedRequest(problem)));
        }
        return Cors.allow(request, response);
    }

    @Override
    public Response answerCrash(Throwable thrown) {
        return ErrorResponses.internal(thrown.toString());
    }

    private Address address(String rawTarget) {
        Matcher absolute = ABSOLUTE.matcher(rawTarget);
        String target = absolute.lookingAt() ? rawTarget.substring(absolute.end()) : rawTarget;
        Matcher run = RUN.matcher(target);
        if (run.lookingAt() && (soleRun == null || soleRun.equals(run.group(1)))) {
            return new Address(run(run.group(1)), target.substring(run.end()), false);
        }
        return new Address(run(Objects.requireNonNullElse(soleRun, "")), target, soleRun != null);
    }

    private Response answer(Address address, Request request) {
        RecordedRun run = address.run();
        Step step = run.current();
        if (request.method().equals("OPTIONS") && (step != null || address.isControl())) {
            // A browser's preflight request is no part of the case.
            return Response.NO_CONTENT;
        } else if (address.isControl()) {
            return control.answer(run, request);
        }
        Request judged = request;
        boolean announced = step != null;
        if (step == null) {
            CaseFinder.Found named = finder().find(request);
            step = named.step();
            if (step == null) {
                return requireNonNull(named.error());
            }
            judged = ReferenceQuirks.asRawBinary(suite.ir(), step, request);
        }
        Violation found = step.violation(suite.ir(), judged);
        if (found != null && isLate(run, step, request)) {
            return ErrorResponses.notFound("the request belongs to a case that ran out of time");
        } else if (address.strayed() && step.testCase().checks().contains(Check.TARGET)) {
            found = Violation.worse(found, ClientRules.BASE_PATH_LOST);
        }
        if (!announced && !ReferenceQuirks.admitsResponse(step, request)) {
            found = Violation.worse(found, ClientRules.JSON_NOT_ACCEPTED);
        }
        Response response = found != null
                        && ((found.level() == Level.MUST && !(announced && step.isServedDespite(found)))
                                || (!announced && ReferenceQuirks.losesUnknownVariant(suite.ir(), step, judged)))
                ? ErrorResponses.of(suite.ir(), step, judged, found)
                : step.response(request);
        run.record(step, new Exchange(request, response, found));
        return response;
    }

    private boolean isLate(RecordedRun run, Step current, Request request) {
        return run.abandoned().stream().anyMatch(late -> late.fits(suite.ir(), request))
                && !current.fits(suite.ir(), request);
    }

    // Runs that announce their cases never need it.
    private CaseFinder finder() {
        CaseFinder known = finder;
        if (known == null) {
            known = new CaseFinder(suite);
            finder = known;
        }
        return known;
    }
}
