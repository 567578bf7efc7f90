package io.github.conjurecompliance.verifier.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.value.Value;
import java.util.UUID;

/** Makes up names for things that an application wants to be unique. */
final class NewNames {
    private String owner = "";
    private String salt = "";
    private int count;

    void begin(String caseId) {
        owner = caseId;
    }

    /** Each run of the same cases has the same names, until one of them turns out to be taken. */
    void avoidEarlierRuns() {
        salt = Long.toString(System.nanoTime());
    }

    /** The type must be a string, a rid, a uuid or a whole number. */
    Value next(Type.Primitive type) {
        String hash = CaseIds.hash(salt + owner + "/" + count++);
        return switch (type) {
            case STRING -> new Value.Text("test" + hash);
            case RID -> new Value.Text("ri.a.b.c.test" + hash);
            case UUID -> new Value.Uuid(UUID.nameUUIDFromBytes(hash.getBytes(UTF_8)));
            default -> new Value.Whole((1 << 30) + (Long.parseLong(hash, 16) >> 2));
        };
    }
}
