package io.github.conjurecompliance.wire.rule;

import static io.github.conjurecompliance.wire.rule.Duty.MUST_ACCEPT;
import static io.github.conjurecompliance.wire.rule.Duty.MUST_REFUSE;
import static io.github.conjurecompliance.wire.rule.Duty.REFUSE_OR_MEND;
import static io.github.conjurecompliance.wire.rule.Duty.SHOULD_ACCEPT;
import static io.github.conjurecompliance.wire.rule.Duty.SHOULD_REFUSE;
import static io.github.conjurecompliance.wire.rule.Duty.UNDECIDED;
import static io.github.conjurecompliance.wire.rule.Level.MUST;
import static io.github.conjurecompliance.wire.rule.Level.SHOULD;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The table of rulings, as docs/wire-rulings.md explains it. Each row gives the duty of a client that reads such a
 * message, the duty of a server that reads it, and how wrong it is to write it (null: not wrong).
 */
public enum Rule {
    // Values.
    MALFORMED(MUST_REFUSE, MUST_REFUSE, MUST),
    WRONG_TYPE(MUST_REFUSE, MUST_REFUSE, MUST),
    BAD_VALUE(MUST_REFUSE, MUST_REFUSE, MUST),
    MISSING(MUST_REFUSE, MUST_REFUSE, MUST),
    /** Wrong to write, though the spec only implies that a reader notices: unpadded Base64, broken UTF-8. */
    SLOPPY(SHOULD_REFUSE, SHOULD_REFUSE, MUST),
    /** Wrong to write, and a reader may do as it likes: a byte-order mark, a datetime with no offset. */
    UNPORTABLE(UNDECIDED, UNDECIDED, MUST),
    /** Not forbidden, though many readers refuse it: {@code 1.0} for an integer, a repeated field. */
    UNUSUAL(UNDECIDED, UNDECIDED, SHOULD),
    /** Fine to write, though not every reader has to understand it: ISO 8601 beyond RFC 3339. */
    PERMITTED(UNDECIDED, UNDECIDED, null),
    TENTH_DIGIT(SHOULD_REFUSE, SHOULD_REFUSE, null),
    ENUM_SPELLING(SHOULD_REFUSE, SHOULD_REFUSE, SHOULD),
    DUPLICATE_KEY(SHOULD_REFUSE, SHOULD_REFUSE, SHOULD),
    DUPLICATE_ELEMENT(REFUSE_OR_MEND, REFUSE_OR_MEND, SHOULD),
    UNKNOWN_FIELD(MUST_ACCEPT, MUST_REFUSE, MUST),
    UNKNOWN_VARIANT(MUST_ACCEPT, UNDECIDED, null),
    /** Spec 4.1 has clients tolerate unknown fields, and 5.4 gives a union exactly two keys. */
    EXTRA_UNION_KEY(SHOULD_ACCEPT, MUST_REFUSE, MUST),
    OMITTED_VARIANT_VALUE(SHOULD_ACCEPT, SHOULD_ACCEPT, SHOULD),
    NULL_COLLECTION(MUST_ACCEPT, MUST_ACCEPT, SHOULD),
    NULL_COLLECTION_BODY(SHOULD_ACCEPT, SHOULD_ACCEPT, MUST),

    // Messages.
    WRONG_ROUTE(MUST_REFUSE, MUST_REFUSE, MUST),
    BAD_AUTH(MUST_REFUSE, MUST_REFUSE, MUST),
    EMPTY_PATH_PARAMETER(SHOULD_ACCEPT, SHOULD_ACCEPT, null),
    UNEXPECTED_BODY(UNDECIDED, UNDECIDED, MUST),
    VOID_WITH_JSON(MUST_ACCEPT, MUST_ACCEPT, MUST),
    NEEDLESS_200(SHOULD_ACCEPT, SHOULD_ACCEPT, MUST),
    NOT_AN_ERROR(MUST_REFUSE, MUST_REFUSE, MUST),
    ERROR_PARAMETER(SHOULD_ACCEPT, SHOULD_ACCEPT, MUST),

    // Traits that only the cases with the check are judged on.
    WRONG_MEDIA_TYPE(SHOULD_REFUSE, SHOULD_REFUSE, MUST, Check.CONTENT_TYPE),
    NO_MEDIA_TYPE(UNDECIDED, UNDECIDED, MUST, Check.CONTENT_TYPE),
    MEDIA_TYPE_ON_204(SHOULD_ACCEPT, SHOULD_ACCEPT, MUST, Check.CONTENT_TYPE),
    EMPTY_BODY_MEDIA_TYPE(SHOULD_ACCEPT, SHOULD_ACCEPT, MUST, Check.EMPTY_BODY_CONTENT_TYPE),
    NOT_ACCEPTING(UNDECIDED, UNDECIDED, MUST, Check.ACCEPT),
    NOT_PREFERRED(MUST_ACCEPT, MUST_ACCEPT, SHOULD, Check.ACCEPT),
    USER_AGENT(MUST_ACCEPT, MUST_ACCEPT, SHOULD, Check.USER_AGENT),
    NO_CONTENT_LENGTH(MUST_ACCEPT, MUST_ACCEPT, SHOULD, Check.CONTENT_LENGTH),
    UNTIDY_TARGET(UNDECIDED, UNDECIDED, SHOULD, Check.TARGET),
    UNESCAPED(UNDECIDED, UNDECIDED, SHOULD, Check.ESCAPING);

    private final Duty client;
    private final Duty server;
    private final @Nullable Level written;
    private final @Nullable Check check;

    Rule(Duty client, Duty server, @Nullable Level written) {
        this(client, server, written, null);
    }

    Rule(Duty client, Duty server, @Nullable Level written, @Nullable Check check) {
        this.client = client;
        this.server = server;
        this.written = written;
        this.check = check;
    }

    public Duty duty(Side reader) {
        return reader == Side.CLIENT ? client : server;
    }

    /** How wrong it is to write such a message, in a case with these checks; null if it is not. */
    public @Nullable Level written(Set<Check> checks) {
        return check == null || checks.contains(check) ? written : null;
    }
}
