package io.github.conjurecompliance.verifier.suite;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.http.Route;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import io.github.conjurecompliance.wire.value.Paths;
import io.github.conjurecompliance.wire.value.Value;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers one entry of the client side. */
final class ClientLowering {
    private final Lowering lowering;
    private final Ir ir;
    private final Entry entry;
    private final Endpoint endpoint;

    ClientLowering(Lowering lowering, Entry entry) {
        this.lowering = lowering;
        this.ir = lowering.ir();
        this.entry = entry;
        this.endpoint = entry.endpoint();
    }

    Plan plan() throws Lowering.Contradiction {
        Map<String, String> args = entry.section().listsTexts() ? textArgs() : Lowering.args(entry);
        Arguments arguments = arguments(args);
        if (Shape.optional(entry.content(), "request") != null) {
            throw Shape.mistake(
                    entry.content(),
                    "a client's case has \"request\", and the client makes its own",
                    "Give \"args\" instead");
        }
        Value returns = lowering.returns(entry);
        Response response = entry.section() == Section.AUTO_DESERIALIZE ? textResponse() : response(returns);
        ResponseReader.Result read = ResponseReader.read(ir, endpoint, response, null);
        if (returns != null && read.value() != null && !returns.equals(read.value())) {
            throw new Lowering.Contradiction(
                    "the response means " + Paths.brief(Json.write(read.value())) + ", not what \"returns\" says");
        }
        Expectation expectation = expectation(read);
        boolean confirms = entry.section() == Section.AUTO_DESERIALIZE && expectation instanceof Expectation.Returns;
        Script.Confirm confirm =
                confirms ? lowering.endpoints().confirm(endpoint, requireNonNull(endpoint.returns())) : null;
        Set<Rule> excused = EnumSet.of(Rule.UNKNOWN_FIELD, Rule.EXTRA_UNION_KEY, Rule.OMITTED_VARIANT_VALUE);
        excused.removeIf(rule -> !read.remarks().has(rule));
        Script script = new Script.ForClient(
                args, arguments, response, expectation, confirm, excused.isEmpty() ? Set.of() : excused);
        // A request with only an index is always fair, and trying it would double a suite's loading time.
        Level fair = entry.section() == Section.AUTO_DESERIALIZE ? Level.MUST : fairLevel(arguments);
        return Plans.of(ir, entry, script, read.remarks(), fair);
    }

    private static Expectation expectation(ResponseReader.Result read) {
        Duty duty = read.remarks().duty(Side.CLIENT);
        if (!duty.refuses() && read.error() != null) {
            return new Expectation.Raises(read.error(), read.remarks().has(Rule.ERROR_PARAMETER));
        } else if (!duty.refuses() && read.value() != null) {
            return new Expectation.Returns(read.value());
        }
        return new Expectation.Refuses(
                requireNonNull(read.remarks().decisive(Side.CLIENT)),
                duty == Duty.REFUSE_OR_MEND ? read.value() : null);
    }

    /** A client need not be able to send an unknown variant, or an empty path parameter. */
    private Level fairLevel(Arguments arguments) throws Lowering.Contradiction {
        Request request = RequestWriter.write(ir, endpoint, arguments);
        Overrides.requirePortable(request.headers());
        Remarks remarks = RequestReader.read(ir, endpoint, request).remarks();
        Violation fault = remarks.writtenFault(Set.of(), Set.of());
        if (fault != null) {
            throw new Lowering.Contradiction("no valid request carries these arguments (" + fault + ")");
        }
        boolean dotSegment =
                Route.split(request.path()).stream().anyMatch(part -> part.equals(".") || part.equals(".."));
        boolean open = dotSegment || remarks.has(Rule.UNKNOWN_VARIANT) || remarks.has(Rule.EMPTY_PATH_PARAMETER);
        return open ? Level.SHOULD : Level.MUST;
    }

    /** In the reference's sections an endpoint takes its index and, unless it only receives, the entry's value. */
    private Map<String, String> textArgs() {
        Map<String, String> args = new LinkedHashMap<>();
        int others = 0;
        for (Endpoint.Argument argument : endpoint.arguments()) {
            boolean index = argument.name().equals(Lowering.INDEX);
            others += index ? 0 : 1;
            args.put(
                    argument.name(),
                    index ? Integer.toString(entry.position()) : entry.content().text());
        }
        boolean receives = entry.section() == Section.AUTO_DESERIALIZE;
        if (others != (receives ? 0 : 1) || (receives && endpoint.returns() == null)) {
            throw Shape.mistake(
                    entry.content(),
                    entry.endpointKey() + " does not fit \"" + entry.section().key() + "\", whose endpoints "
                            + (receives ? "return a value and take only an index" : "take an index and one value"),
                    "Move its cases to \"" + (receives ? "responses" : "requests") + "\"");
        }
        return args;
    }

    private Arguments arguments(Map<String, String> args) throws Lowering.Contradiction {
        Map<String, Value> values = lowering.values(endpoint, args);
        for (Endpoint.Argument argument : endpoint.arguments()) {
            if (!values.containsKey(argument.name())) {
                if (!ir.isOptional(argument.type())) {
                    throw Shape.mistake(
                            entry.content(),
                            "the case lacks the argument \"" + argument.name() + "\" of " + entry.endpointKey(),
                            "Add it to \"args\"");
                }
                values.put(argument.name(), Value.ABSENT);
            }
        }
        String auth = Shape.optionalText(entry.content(), "auth");
        if (endpoint.auth() == null && auth != null) {
            throw Shape.mistake(entry.content(), entry.endpointKey() + " has no auth", "Remove \"auth\"");
        }
        return new Arguments(values, endpoint.auth() == null ? null : Objects.requireNonNullElse(auth, "token"));
    }

    /** As the reference does: the text {@code null} is a 204, and a binary value is raw bytes. */
    private Response textResponse() {
        String text = entry.content().text();
        Type type = requireNonNull(endpoint.returns());
        if (text.equals("null")) {
            return Response.NO_CONTENT;
        } else if (ir.isBinary(type) && Json.read(ir, type, text).value() instanceof Value.Binary binary) {
            return ResponseWriter.write(binary);
        }
        return Response.of(200, MediaTypes.JSON, Bytes.utf8(text));
    }

    private Response response(@Nullable Value returns) {
        Value result = returns;
        Node changes = Shape.optional(entry.content(), "response");
        boolean bodyGiven = changes != null && (changes.get("body") != null || changes.get("bodyBase64") != null);
        if (result == null && !bodyGiven && endpoint.returns() != null) {
            result = lowering.smallest(endpoint.returns());
        }
        Response response = ResponseWriter.write(Objects.requireNonNullElse(result, Value.ABSENT));
        return changes == null
                ? response
                : Overrides.apply(changes, response, MediaTypes.forBody(ir, endpoint.returns()));
    }
}
