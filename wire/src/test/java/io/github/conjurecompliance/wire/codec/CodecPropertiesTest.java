package io.github.conjurecompliance.wire.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.fixtures.RandomApi;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CodecPropertiesTest {
    @Property(tries = 300, seed = "1")
    void aRoundTripKeepsTheValue(@ForAll long seed) {
        Random random = new Random(seed);
        Ir ir = Irs.of(RandomApi.lines(random, 6, 0));
        for (Type type : ir.types()) {
            Value value = new RandomValues(ir, random).of(type, 3);
            Reading json = Json.read(ir, type, Json.write(value));
            assertThat(json.value()).isEqualTo(value);
            assertThat(json.violations().all()).isEmpty();

            Set<Smile.Option> options = EnumSet.allOf(Smile.Option.class);
            options.removeIf(option -> random.nextBoolean());
            Violations violations = new Violations();
            assertThat(Smile.read(ir, type, Smile.write(value, options), violations))
                    .isEqualTo(value);
            assertThat(violations.all()).isEmpty();
        }
    }

    @Property(tries = 300, seed = "2")
    void aRequestKeepsItsArgumentsAndAResponseItsResult(@ForAll long seed) {
        Random random = new Random(seed);
        Ir ir = Irs.of(RandomApi.lines(random, 4, 4));
        RandomValues values = new RandomValues(ir, random);
        for (Endpoint endpoint : ir.endpoints()) {
            Arguments arguments = values.arguments(endpoint);
            RequestReader.Result read = RequestReader.read(ir, endpoint, RequestWriter.write(ir, endpoint, arguments));
            assertThat(read.arguments()).isEqualTo(arguments);
            assertThat(read.violations().worstWritten(EnumSet.complementOf(EnumSet.of(Check.USER_AGENT)), Set.of()))
                    .isNull();

            Value result = endpoint.returns() == null ? Value.ABSENT : values.of(endpoint.returns(), 3);
            ResponseReader.Result answer = ResponseReader.read(ir, endpoint, ResponseWriter.write(result), null);
            assertThat(answer.value()).isEqualTo(result);
            assertThat(answer.violations().all()).isEmpty();
        }
    }

    @Property(tries = 300, seed = "3")
    void anyBytesGiveAValueOrAViolation(@ForAll long seed) {
        Random random = new Random(seed);
        Ir ir = Irs.of(RandomApi.lines(random, 6, 0));
        for (Type type : ir.types()) {
            Value value = new RandomValues(ir, random).of(type, 3);
            for (int i = 0; i < 5; i++) {
                Violations json = new Violations();
                assertValueOrViolation(
                        Json.read(ir, type, Json.parse(damage(Bytes.utf8(Json.write(value)), random), json), json),
                        json);
                Violations smile = new Violations();
                assertValueOrViolation(
                        Smile.read(
                                ir, type, damage(Smile.write(value, EnumSet.allOf(Smile.Option.class)), random), smile),
                        smile);
            }
        }
    }

    @Property(tries = 300, seed = "4")
    void anyTargetGivesArgumentsOrAViolation(@ForAll long seed) {
        Random random = new Random(seed);
        Ir ir = Irs.of(RandomApi.lines(random, 2, 8));
        for (Endpoint endpoint : ir.endpoints()) {
            Request request = RequestWriter.write(ir, endpoint, new RandomValues(ir, random).arguments(endpoint));
            String target =
                    new String(damage(Bytes.utf8(request.target()), random).toArray(), StandardCharsets.ISO_8859_1);
            RequestReader.Result read = RequestReader.read(ir, endpoint, request.withTarget(target));
            for (Endpoint.Argument argument : endpoint.arguments()) {
                assertValueOrViolation(read.arguments().values().get(argument.name()), read.violations());
            }
        }
    }

    private static void assertValueOrViolation(Value value, Violations violations) {
        if (value == null) {
            assertThat(violations.worstWritten(Set.of(), Set.of()).level()).isEqualTo(Level.MUST);
        } else {
            assertThat(new Comparison("5", Set.of()).between(value, value, Location.VALUE))
                    .isNull();
            assertThat(Json.write(value)).isNotEmpty();
        }
    }

    /** Noise rarely gets past the first token, so most inputs are valid ones with a few bytes changed. */
    private static Bytes damage(Bytes valid, Random random) {
        byte[] bytes = valid.toArray();
        if (random.nextInt(10) == 0) {
            random.nextBytes(bytes);
        }
        for (int i = random.nextInt(3); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] = random.nextBoolean()
                    ? (byte) random.nextInt()
                    : (byte) "{}[]\",:\\%-.e0/&=".charAt(random.nextInt(16));
        }
        return random.nextInt(5) == 0 ? Bytes.of(bytes).head(random.nextInt(bytes.length)) : Bytes.of(bytes);
    }
}
