package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.judge.Exchange;
import io.github.conjurecompliance.verifier.judge.RequestJudge;
import io.github.conjurecompliance.verifier.judge.Step;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers whole requests, with no knowledge of sockets: it finds the run, then the case, then judges. */
final class Dispatcher {
    static final String RUN_PREFIX = "/_run/";

    private static final Pattern RUN = Pattern.compile("/_run/([A-Za-z0-9._-]{1,64})(?=$|[/?])");
    private static final Pattern ABSOLUTE = Pattern.compile("(?i)https?://[^/?]*");
    private static final int MAX_RUNS = 256;

    /** The run that a request belongs to, and its target within that run. */
    record Address(Ledger ledger, String target, boolean strayed) {
        boolean isControl() {
            return target.startsWith(Control.PATH);
        }
    }

    private final Suite suite;
    private final @Nullable String soleRun;
    private final Map<String, Ledger> runs = new LinkedHashMap<>(16, 0.75f, true);
    private final Control control;
    private volatile @Nullable CaseFinder finder;

    /** A server that has a sole run takes even requests that lost the run's prefix as that run's. */
    Dispatcher(Suite suite, @Nullable String soleRun) {
        this.suite = suite;
        this.soleRun = soleRun;
        this.control = new Control(suite, this::finder);
    }

    synchronized Ledger ledger(String run) {
        Ledger ledger = runs.computeIfAbsent(run, unused -> new Ledger(suite));
        if (runs.size() > MAX_RUNS) {
            runs.remove(runs.keySet().iterator().next());
        }
        return ledger;
    }

    Address address(String rawTarget) {
        Matcher absolute = ABSOLUTE.matcher(rawTarget);
        String target = absolute.lookingAt() ? rawTarget.substring(absolute.end()) : rawTarget;
        Matcher run = RUN.matcher(target);
        if (run.lookingAt() && (soleRun == null || soleRun.equals(run.group(1)))) {
            return new Address(ledger(run.group(1)), target.substring(run.end()), false);
        }
        return new Address(ledger(Objects.requireNonNullElse(soleRun, "")), target, soleRun != null);
    }

    /** Answers a request that could not be read as HTTP, or is past a limit. */
    Response broken(Address address, Request request, String problem, boolean tooLarge) {
        Response response =
                tooLarge ? Refusals.tooLarge("the request " + problem) : Refusals.invalid("the request " + problem);
        Step step = address.ledger().current();
        if (step != null && !address.isControl()) {
            address.ledger()
                    .record(
                            step,
                            new Exchange(request, response, new Violation("the request", "2", Level.MUST, problem)));
        }
        return response;
    }

    Response answer(Address address, Request request) {
        Ledger ledger = address.ledger();
        Step step = ledger.current();
        if (request.method().equals("OPTIONS") && (step != null || address.isControl())) {
            // A browser's preflight request is no part of the case.
            return Response.NO_CONTENT;
        } else if (address.isControl()) {
            return control.answer(ledger, request);
        }
        Request judged = request;
        boolean announced = step != null;
        if (step == null) {
            CaseFinder.Found found = finder().find(request);
            step = found.step();
            if (step == null) {
                return requireNonNull(found.refusal());
            }
            judged = asRawBinary(step, request);
        }
        Violation fault = RequestJudge.fault(suite.ir(), step, judged);
        if (fault != null && isLate(ledger, step, request)) {
            return Refusals.notFound("the request belongs to a case that ran out of time");
        } else if (address.strayed() && step.testCase().checks().contains(Check.TARGET)) {
            fault = Violation.worse(
                    fault,
                    new Violation("the path", "2.1", Level.SHOULD, "does not start with the path of the base URL"));
        }
        if (!announced && !admitsResponse(step, request)) {
            fault = Violation.worse(fault, Refusals.NOT_ACCEPTABLE);
        }
        Response response =
                fault != null && (fault.level() == Level.MUST || (!announced && losesUnknownVariant(step, judged)))
                        ? Refusals.of(suite.ir(), step, judged, fault)
                        : step.response(request);
        ledger.record(step, new Exchange(request, response, fault));
        return response;
    }

    /** The reference refuses that, and a harness written for it goes by the status alone and would see no warning. */
    private boolean losesUnknownVariant(Step step, Request request) {
        return step.testCase().section().listsTexts()
                && step.sendsUnknownVariant()
                && !RequestReader.read(suite.ir(), step.endpoint(), request)
                        .arguments()
                        .values()
                        .equals(step.arguments().values());
    }

    private boolean isLate(Ledger ledger, Step current, Request request) {
        return ledger.abandoned().stream().anyMatch(late -> RequestJudge.fits(suite.ir(), late, request))
                && !RequestJudge.fits(suite.ir(), current, request);
    }

    /** The reference sends no JSON to a client that rules it out, and its harnesses have no case for Accept. */
    private static boolean admitsResponse(Step step, Request request) {
        String accept = request.headers().get("Accept");
        return accept == null
                || step.testCase().section() != Section.AUTO_DESERIALIZE
                || !MediaTypes.JSON.equals(MediaTypes.of(step.response(request).headers()))
                || MediaTypes.quality(accept, MediaTypes.JSON) > 0;
    }

    /** Harnesses written for the reference confirm a binary value as Base64 JSON, which is all that it takes. */
    private Request asRawBinary(Step step, Request request) {
        Type type = step.testCase().endpoint().returns();
        if (step.isConfirm() && suite.ir().isBinary(type) && MediaTypes.JSON.equals(MediaTypes.of(request.headers()))) {
            Remarks remarks = new Remarks();
            if (Json.read(suite.ir(), requireNonNull(type), Json.parse(request.body(), remarks), remarks)
                    instanceof Value.Binary binary) {
                return new Request(
                        request.method(),
                        request.target(),
                        request.headers().with("Content-Type", MediaTypes.BYTES),
                        binary.bytes(),
                        request.framing());
            }
        }
        return request;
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
