package io.github.conjurecompliance.verifier.model;

import static java.util.Objects.requireNonNull;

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
import io.github.conjurecompliance.wire.rule.Clause;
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

/** Makes a definition's messages, and asks the oracle what they mean. A case that claims otherwise is skipped. */
final class CaseResolver {
    /** A case says something that the spec does not. */
    private static final class Contradiction extends Exception {
        private static final long serialVersionUID = 1;

        Contradiction(String message) {
            super(message, null, false, false);
        }
    }

    private final Suite suite;
    private final Ir ir;
    private final CaseDefinition definition;
    private final CaseGroup group;
    private final CaseCall call;
    private final Endpoint endpoint;

    CaseResolver(Suite suite, CaseDefinition definition) {
        this.suite = suite;
        this.ir = suite.ir();
        this.definition = definition;
        this.group = definition.group();
        this.call = definition.call();
        this.endpoint = group.endpoint();
    }

    Case.Resolved resolve() {
        if (suite.versions() != null) {
            return new Case.Resolved(
                    null, Level.MUST, group.section().clause().number(), Topics.of(ir, group, null), null);
        }
        try {
            return group.side() == Side.CLIENT ? forClient() : forServer();
        } catch (Contradiction e) {
            return new Case.Resolved(
                    null,
                    Level.MUST,
                    group.section().clause().number(),
                    Topics.of(ir, group, null),
                    contradiction(String.valueOf(e.getMessage())));
        }
    }

    private Case.Resolved forClient() throws Contradiction {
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
        Script script = new Script.ForClient(
                call.args(),
                arguments,
                response,
                expectation,
                expectation instanceof Expectation.Returns ? group.confirm() : null,
                excused.isEmpty() ? Set.of() : excused);
        // A request with only numbers in its URL is always fair, and trying it would double a suite's loading time.
        boolean bare = call.auth() == null
                && arguments.values().values().stream().allMatch(Value.Whole.class::isInstance)
                && endpoint.body().isEmpty();
        return resolved(script, read.violations(), bare ? Level.MUST : fairLevel(arguments));
    }

    private Arguments clientArguments() throws Contradiction {
        Map<String, Value> values = values();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            if (values.putIfAbsent(argument.name(), Value.ABSENT) == null && !ir.isOptional(argument.type())) {
                throw new InputException(
                        "the case lacks the argument \"" + argument.name() + "\" of " + group.endpointKey(),
                        "Add it to \"args\"");
            }
        }
        if (endpoint.auth() == null && call.auth() != null) {
            throw new InputException(group.endpointKey() + " has no auth", "Remove \"auth\"");
        }
        return new Arguments(
                values, endpoint.auth() == null ? null : Objects.requireNonNullElse(call.auth(), CaseCall.TOKEN));
    }

    private Response response(@Nullable Value returns) {
        MessageChanges changes = call.changes();
        boolean needsValue = returns == null && (changes == null || !changes.replacesValue());
        Value result = needsValue && endpoint.returns() != null
                ? suite.madeUp().smallest().of(endpoint.returns())
                : returns;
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

    private Case.Resolved forServer() throws Contradiction {
        boolean application = group.section().isForApplication();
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
            return resolved(
                    new Script.ForServer(request, new Expectation.AnswersOptions(), false),
                    new Violations(),
                    Level.MUST);
        }
        RequestReader.Result read = RequestReader.read(ir, endpoint, request);
        Duty duty = read.violations().duty(Side.SERVER);
        Expectation expectation = null;
        if (duty == Duty.REJECT_OR_DEDUPLICATE
                && !application
                && Echo.thrownBy(ir, endpoint).isPresent()) {
            Violation repeat = requireNonNull(read.violations().decisive(Side.SERVER));
            return new Case.Resolved(
                    null,
                    Level.SHOULD,
                    repeat.clause(),
                    Topics.of(ir, group, repeat),
                    new Case.Skip(
                            "A server may reject the repeated element, or drop it and throw the endpoint's error.",
                            false));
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
        Label label = definition.label();
        boolean aboutSmile = expectation instanceof Expectation.Returns
                && MediaTypes.offersSmile(request.headers())
                && (Topics.SMILE.equals(label.topic())
                        || (label.clause() != null && Clause.isAboutSmile(label.clause())));
        return resolved(
                expectation == null ? null : new Script.ForServer(request, expectation, aboutSmile),
                read.violations(),
                Level.MUST);
    }

    private Value echo(Arguments arguments) throws Contradiction {
        Value given = returns();
        Value echoed = Echo.result(ir, endpoint, arguments);
        if (given != null && echoed != null && !given.equals(echoed)) {
            throw new Contradiction(
                    "a server echoes " + Texts.brief(Json.write(echoed)) + ", not what \"returns\" says");
        } else if (given == null && echoed == null) {
            throw new InputException(
                    group.endpointKey() + " cannot return what it is given",
                    "State its result under \"returns\" in a \"requests\" case");
        }
        return given != null ? given : requireNonNull(echoed);
    }

    /** Holds what the case claims against what was found in its message. {@code fair} is what the rest allows. */
    private Case.Resolved resolved(@Nullable Script script, Violations found, Level fair) {
        Side side = group.side();
        Violation decisive = found.decisive(side);
        Duty duty = found.duty(side);
        Level level = duty.level().weaker(fair);
        String clause = decisive == null ? group.section().clause().number() : decisive.clauseFor(side);
        Supplier<String> because = () ->
                " (" + (decisive == null ? "the message is valid" : "wire spec " + clause + ": " + decisive.sentence())
                        + ")";
        Case.Skip skip = null;
        if (duty == Duty.UNDECIDED) {
            skip = new Case.Skip(
                    "The spec lets a " + side.label() + " accept or reject this" + because.get() + ".", false);
        } else if (duty.accepts() != (definition.kind() == Kind.POSITIVE)) {
            skip = contradiction("it is listed as " + definition.kind().label() + ", but a " + side.label() + " "
                    + duty.level().label() + (duty.accepts() ? " accept" : " reject") + " it" + because.get());
        } else if (definition.label().level() == Level.MUST && level == Level.SHOULD) {
            skip = contradiction(
                    "it is labelled must, and the spec supports only should" + (decisive == null ? "" : because.get()));
        }
        return new Case.Resolved(script, level, clause, Topics.of(ir, group, decisive), skip);
    }

    private Map<String, Value> values() throws Contradiction {
        for (String name : call.args().keySet()) {
            if (endpoint.argument(name).isEmpty()) {
                throw new InputException(
                        group.endpointKey() + " has no argument " + Texts.quote(name),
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
            throw new InputException(group.endpointKey() + " returns nothing", "Remove \"returns\"");
        }
        return text == null ? null : type == null ? Value.ABSENT : value(type, text, "\"returns\"");
    }

    /** Reads JSON text that the case gives as a value, and so has to be valid. Unknown fields are not. */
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

    private static Case.Skip contradiction(String why) {
        return new Case.Skip("The case contradicts the spec: " + why + ".", true);
    }
}
