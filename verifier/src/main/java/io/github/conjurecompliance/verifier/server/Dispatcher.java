package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.ClientCall;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.RequestHandler;
import io.github.conjurecompliance.wire.http.ClientRules;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers a request: finds its run and its case, and then checks it. It knows nothing of sockets. */
final class Dispatcher implements RequestHandler {
    static final String RUN_PREFIX = "/_run/";

    private static final Pattern RUN = Pattern.compile("/_run/([A-Za-z0-9._-]{1,64})(?=$|[/?])");
    private static final Pattern ABSOLUTE = Pattern.compile("(?i)https?://[^/?]*");
    private static final int MAX_RUNS = 256;

    /** The run that a request belongs to, and its target within that run. */
    private record Address(String run, String target, boolean strayed) {
        boolean isControl() {
            return target.startsWith(Limits.CONTROL_PATH);
        }
    }

    private final Suite suite;
    private final @Nullable String soleRun;
    private final Map<String, RecordedRun> runs = new LinkedHashMap<>(16, 0.75f, true);
    private final ControlApi control;
    private final Cors cors;
    private volatile @Nullable CaseFinder finder;
    private @Nullable String lastName;

    /** If the server has only one run, a request without the run's prefix belongs to that run too. */
    Dispatcher(Suite suite, @Nullable String soleRun, Cors cors) {
        this.suite = suite;
        this.cors = cors;
        this.soleRun = soleRun;
        this.control = new ControlApi(suite, this::finder);
    }

    synchronized RecordedRun run(String name) {
        RecordedRun run = runs.computeIfAbsent(name, unused -> new RecordedRun(suite));
        // Only the last run that was used can have grown, so memory is measured when another run is used.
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
    public synchronized boolean admit(String target, Connection connection) {
        Address address = address(target);
        // The request may yet be refused, so it must not start a run, which could push out another.
        RecordedRun run = runs.get(address.run());
        return address.isControl() || run == null || run.admit(connection);
    }

    @Override
    public Response answer(Request request) {
        Address address = address(request.target());
        Response refusal = cors.refusal(request, address.isControl());
        return refusal != null ? refusal : Cors.allow(request, answer(address, request.withTarget(address.target())));
    }

    @Override
    public Response answerMalformed(Request request, String problem, boolean tooLarge) {
        Response response = tooLarge
                ? ErrorResponses.tooLarge("the request " + problem)
                : ErrorResponses.invalid("the request " + problem);
        Address address = address(request.target());
        Response refusal = cors.refusal(request, address.isControl());
        if (refusal != null) {
            return refusal;
        }
        RecordedRun run = run(address.run());
        ServedCall served = run.current();
        if (served != null && !address.isControl()) {
            run.record(
                    served,
                    new Exchange(
                            request.withTarget(address.target()), response, ClientRules.malformedRequest(problem)));
        }
        return Cors.allow(request, response);
    }

    @Override
    public synchronized Response answerCrash(@Nullable String target, Throwable thrown) {
        // Without a target, the connection may have been any run's.
        for (RecordedRun run :
                target == null ? runs.values() : List.of(run(address(target).run()))) {
            run.recordCrash(thrown);
        }
        return ErrorResponses.internal(thrown.toString());
    }

    private Address address(String rawTarget) {
        Matcher absolute = ABSOLUTE.matcher(rawTarget);
        String target = absolute.lookingAt() ? rawTarget.substring(absolute.end()) : rawTarget;
        Matcher run = RUN.matcher(target);
        if (run.lookingAt() && (soleRun == null || soleRun.equals(run.group(1)))) {
            return new Address(run.group(1), target.substring(run.end()), false);
        }
        return new Address(Objects.requireNonNullElse(soleRun, ""), target, soleRun != null);
    }

    private Response answer(Address address, Request request) {
        RecordedRun run = run(address.run());
        ServedCall served = run.current();
        if (request.method().equals("OPTIONS") && (served != null || address.isControl())) {
            // A browser's preflight request is no part of the case.
            return Response.NO_CONTENT;
        } else if (address.isControl()) {
            return control.answer(run, request);
        }
        Request judged = request;
        boolean announced = served != null;
        if (served == null) {
            CaseFinder.Lookup named = finder().find(request);
            served = named.call();
            if (served == null) {
                return requireNonNull(named.error());
            }
            judged = ReferenceQuirks.asRawBinary(served.call(), request);
        }
        ClientCall call = served.call();
        Violation found = call.violation(judged);
        if (found != null && isLate(run, call, request)) {
            return ErrorResponses.notFound("the request belongs to a case that ran out of time");
        } else if (address.strayed() && call.expected().checks().contains(Check.TARGET)) {
            found = Violation.worse(found, ClientRules.BASE_PATH_LOST);
        }
        // Only a case of the suite can be found without an announcement.
        Case unannounced = announced ? null : suite.find(served.step().id()).orElseThrow();
        if (unannounced != null && !ReferenceQuirks.admitsResponse(unannounced, call, request)) {
            found = Violation.worse(found, ClientRules.JSON_NOT_ACCEPTED);
        }
        Response response = found != null
                        && ((found.level() == Level.MUST && !(announced && call.isServedDespite(found)))
                                || (unannounced != null
                                        && ReferenceQuirks.losesUnknownVariant(unannounced, call, judged)))
                ? ErrorResponses.of(
                        call, suite.find(served.step().id()).map(Case::text).orElse(""), judged, found)
                : call.response(request);
        run.record(served, new Exchange(request, response, found));
        return response;
    }

    private static boolean isLate(RecordedRun run, ClientCall current, Request request) {
        return run.abandoned().stream().anyMatch(late -> late.call().fits(request)) && !current.fits(request);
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
