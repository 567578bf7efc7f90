package io.github.conjurecompliance.verifier.scenario;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.ClientScript;
import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Expected;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Reading;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a step's message, and asks the oracle what it means. A step whose author claims something else is skipped. */
public final class StepResolver {
    /** A step says something that the spec does not. */
    private static final class Contradiction extends Exception {
        private static final long serialVersionUID = 1;

        Contradiction(String message) {
            super(message, null, false, false);
        }
    }

    private final StepContext context;
    private final Ir ir;
    private final StepDefinition definition;
    private final StepDefinition.Claims claims;
    private final CaseCall call;
    private final Endpoint endpoint;

    private StepResolver(StepContext context, StepDefinition definition) {
        this.context = context;
        this.ir = context.ir();
        this.definition = definition;
        this.claims = definition.claims();
        this.call = definition.call();
        this.endpoint = definition.endpoint();
    }

    /** Throws {@link InputException} if the definition does not fit its endpoint, or cannot be sent. */
    public static Resolution resolve(StepContext context, StepDefinition definition) {
        StepResolver resolver = new StepResolver(context, definition);
        try {
            return definition.receiver() == Receiver.CLIENT ? resolver.forClient() : resolver.forServer();
        } catch (Contradiction e) {
            return new Resolution(
                    null,
                    contradiction(String.valueOf(e.getMessage())),
                    Level.MUST,
                    definition.claims().usualClause().number(),
                    null);
        }
    }

    private Resolution forClient() throws Contradiction {

        Arguments arguments = clientArguments();
        Value returns = returns();
        Response response = response(returns);
        ResponseReader.Result read = ResponseReader.read(ir, endpoint, response, null);
        if (returns != null && read.value() != null && !returns.equals(read.value())) {
            throw new Contradiction(
                    "the response means " + Texts.brief(Json.write(read.value())) + ", not what \"returns\" says");
        }
        Duty duty = read.violations().duty(Side.CLIENT);
        Expectation expectation;
        if (!duty.rejects() && read.error() != null) {
            expectation = new Expectation.Raises(read.error(), read.violations().has(Rule.ERROR_PARAMETER));
        } else if (!duty.rejects() && read.value() != null) {
            expectation = new Expectation.Returns(read.value());
        } else {
            expectation = new Expectation.Rejects(
                    requireNonNull(read.violations().decisive(Side.CLIENT)),
                    duty == Duty.REJECT_OR_DEDUPLICATE ? read.value() : null);
        }
        Set<Rule> excused = EnumSet.of(Rule.UNKNOWN_FIELD, Rule.EXTRA_UNION_KEY, Rule.OMITTED_VARIANT_VALUE);
        excused.removeIf(rule -> !read.violations().has(rule));

        // Any client can send a request with only numbers in its URL, and checking it would double a suite's loading
        // time.
        boolean bare = call.auth() == null
                && arguments.values().values().stream().allMatch(Value.Whole.class::isInstance)
                && endpoint.body().isEmpty();
        Resolution judged = judge(read.violations(), bare ? Level.MUST : fairLevel(arguments));
        // The spec leaves a request with an empty path parameter open.
        boolean mayDecline = judged.level() == Level.SHOULD
                && claims.kind() == Kind.POSITIVE
                && arguments.values().containsValue(new Value.Text(""));
        ClientScript script = new ClientScript(
                call.args(),
                arguments,
                response,
                expectation instanceof Expectation.Returns ? definition.confirm() : null,
                excused.isEmpty() ? Set.of() : excused,
                claims.isAboutRequest(),
                mayDecline);
        return with(
                judged,
                new ClientStep(
                        definition.id(),
                        definition.purpose(),
                        context,
                        call,
                        expected(judged, expectation, response.isSmile()),
                        script));
    }

    private Arguments clientArguments() throws Contradiction {
        Map<String, Value> values = values();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            if (values.putIfAbsent(argument.name(), Value.ABSENT) == null && !ir.isOptional(argument.type())) {
                throw new InputException(
                        "the case lacks the argument \"" + argument.name() + "\" of " + definition.endpointName(),
                        "Add it to \"args\"");
            }
        }
        if (endpoint.auth() == null && call.auth() != null) {
            throw new InputException(definition.endpointName() + " has no auth", "Remove \"auth\"");
        }
        return new Arguments(
                values, endpoint.auth() == null ? null : Objects.requireNonNullElse(call.auth(), CaseCall.TOKEN));
    }

    private Response response(@Nullable Value returns) {
        MessageChanges changes = call.changes();
        boolean needsValue = returns == null && (changes == null || !changes.replacesValue());
        Value result =
                needsValue && endpoint.returns() != null ? context.plainValues().of(endpoint.returns()) : returns;
        Response response = ResponseWriter.write(Objects.requireNonNullElse(result, Value.ABSENT));
        return changes == null ? response : changes.apply(response, MediaTypes.forBody(ir, endpoint.returns()));
    }

    /** A client need not be able to send an unknown variant, an empty path parameter or a dot segment. */
    private Level fairLevel(Arguments arguments) throws Contradiction {
        Request request = portable(RequestWriter.write(ir, endpoint, arguments));
        Violations found = RequestReader.read(ir, endpoint, request).violations();
        Violation wrong = found.worstWritten(Set.of(), Set.of());
        if (wrong != null) {
            throw new Contradiction("no valid request carries these arguments (" + wrong + ")");
        }
        return Stream.of(Rule.UNKNOWN_VARIANT, Rule.UNKNOWN_ENUM_VALUE, Rule.EMPTY_PATH_PARAMETER, Rule.DOT_SEGMENT)
                        .anyMatch(found::has)
                ? Level.SHOULD
                : Level.MUST;
    }

    private Resolution forServer() throws Contradiction {
        boolean application = definition.receiver() == Receiver.APPLICATION;
        Framing framing = call.changes() == null ? null : call.changes().framing();
        if (application && framing != null && framing.isForRequestsAlone()) {
            throw new InputException(
                    "the framing is for an echo server alone", "Give whole, chunked, cut_short or chunked_cut_short");
        } else if (application && call.returns() != null) {
            throw new InputException("an application may return any valid result", "Remove \"returns\"");
        }
        Request written = RequestWriter.write(ir, endpoint, new Arguments(values(), call.auth()));
        Request request =
                portable(call.changes() == null ? written : call.changes().apply(written));
        if (request.method().equals("OPTIONS")) {
            return forServer(request, new Expectation.AnswersOptions(), new Violations());
        }
        RequestReader.Result read = RequestReader.read(ir, endpoint, request);
        Duty duty = read.violations().duty(Side.SERVER);
        Expectation expectation = null;
        if (duty == Duty.REJECT_OR_DEDUPLICATE
                && !application
                && Echo.thrownBy(ir, endpoint).isPresent()) {
            Violation repeat = requireNonNull(read.violations().decisive(Side.SERVER));
            Resolution.Skip skip = new Resolution.Skip(
                    "A server may reject the repeated element, or drop it and throw the endpoint's error.", false);
            return new Resolution(null, skip, Level.SHOULD, repeat.clause(), repeat);

        } else if (duty.rejects()) {
            expectation = new Expectation.Rejects(
                    requireNonNull(read.violations().decisive(Side.SERVER)),
                    duty != Duty.REJECT_OR_DEDUPLICATE ? null : application ? Value.ABSENT : echo(read.arguments()));
        } else if (duty.accepts() && application) {
            expectation = new Expectation.Answers();
        } else if (duty.accepts()) {
            Optional<ErrorType> error = Echo.thrownBy(ir, endpoint);
            expectation = error.isPresent()
                    ? new Expectation.Raises(Echo.error(error.get(), endpoint, read.arguments()), false)
                    : new Expectation.Returns(echo(read.arguments()));
        }
        return expectation == null
                ? judge(read.violations(), Level.MUST)
                : forServer(request, expectation, read.violations());
    }

    private Resolution forServer(Request request, Expectation expectation, Violations found) {
        Resolution judged = judge(found, Level.MUST);
        boolean needsSmile = claims.isAboutSmile()
                && expectation instanceof Expectation.Returns
                && MediaTypes.offersSmile(request.headers());
        return with(
                judged,
                new ServerStep(
                        definition.id(),
                        definition.purpose(),
                        context,
                        call,
                        expected(judged, expectation, needsSmile),
                        request));
    }

    private Expected expected(Resolution judged, Expectation outcome, boolean needsSmile) {
        return new Expected(
                ir,
                endpoint,
                definition.receiver(),
                outcome,
                Objects.requireNonNullElse(claims.level(), judged.level()),
                Objects.requireNonNullElse(claims.clause(), judged.clause()),
                claims.checks(),
                needsSmile);
    }

    private static Resolution with(Resolution judged, Step step) {
        return new Resolution(step, judged.skip(), judged.level(), judged.clause(), judged.decisive());
    }

    private Value echo(Arguments arguments) throws Contradiction {
        Value given = returns();
        Value echoed = Echo.result(ir, endpoint, arguments);
        if (given != null && echoed != null && !given.equals(echoed)) {
            throw new Contradiction(
                    "a server echoes " + Texts.brief(Json.write(echoed)) + ", not what \"returns\" says");
        } else if (given == null && echoed == null) {
            throw new InputException(
                    definition.endpointName() + " cannot return what it is given",
                    "State its result under \"returns\" in a \"requests\" case");
        }
        return given != null ? given : requireNonNull(echoed);
    }

    /** Compares the claims with what was found in the message. {@code fair} is the level that the rest of the call allows. */
    private Resolution judge(Violations found, Level fair) {
        Side side = definition.receiver().side();

        Violation decisive = found.decisive(side);
        Duty duty = found.duty(side);
        Level level = duty.level().weaker(fair);
        String clause = decisive == null ? claims.usualClause().number() : decisive.clauseFor(side);
        Supplier<String> because = () ->
                " (" + (decisive == null ? "the message is valid" : "wire spec " + clause + ": " + decisive.sentence())
                        + ")";
        Resolution.Skip skip = null;
        if (duty == Duty.UNDECIDED) {
            skip = new Resolution.Skip(
                    "The spec lets a " + side.label() + " accept or reject this" + because.get() + ".", false);
        } else if (duty.accepts() != (claims.kind() == Kind.POSITIVE)) {
            skip = contradiction("it is listed as " + claims.kind().label() + ", but a " + side.label() + " "
                    + duty.level().label() + (duty.accepts() ? " accept" : " reject") + " it" + because.get());
        } else if (claims.level() == Level.MUST && level == Level.SHOULD) {
            skip = contradiction(
                    "it is labelled must, and the spec supports only should" + (decisive == null ? "" : because.get()));
        }
        return new Resolution(null, skip, level, clause, decisive);
    }

    private Map<String, Value> values() throws Contradiction {
        for (String name : call.args().keySet()) {
            if (endpoint.argument(name).isEmpty()) {
                throw new InputException(
                        definition.endpointName() + " has no argument " + Texts.quote(name),
                        Spelling.suggest(
                                name,
                                endpoint.arguments().stream()
                                        .map(Endpoint.Argument::name)
                                        .toList()));
            }
        }
        Map<String, Value> values = new LinkedHashMap<>();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            String text = call.args().get(argument.name());
            if (text != null) {
                values.put(argument.name(), value(argument.type(), text, "the argument " + argument.name()));
            }
        }
        return values;
    }

    private @Nullable Value returns() throws Contradiction {
        String text = call.returns();
        Type type = endpoint.returns();
        if (text != null && type == null && !text.equals("null")) {
            throw new InputException(definition.endpointName() + " returns nothing", "Remove \"returns\"");
        }
        return text == null ? null : type == null ? Value.ABSENT : value(type, text, "\"returns\"");
    }

    /** Reads a value that the case gives as JSON text. It has to be valid and have no unknown fields. */
    private Value value(Type type, String text, String what) throws Contradiction {
        Reading reading = Json.read(ir, type, text);
        Violation wrong = reading.violations().worstWritten(Set.of(), Set.of(Rule.NULL_COLLECTION_BODY));
        if (reading.value() == null || (wrong != null && wrong.level() == Level.MUST)) {
            throw new Contradiction(what + " is not valid (" + wrong + ")");
        }
        return reading.value();
    }

    private static Request portable(Request request) throws Contradiction {
        for (Headers.Header line : request.headers().lines()) {
            if (!line.isPortable()) {
                throw new Contradiction(
                        "the header " + line.name() + " is not printable ASCII with no space at either end");
            }
        }
        return request;
    }

    private static Resolution.Skip contradiction(String why) {
        return new Resolution.Skip("The case contradicts the spec: " + why + ".", true);
    }
}
