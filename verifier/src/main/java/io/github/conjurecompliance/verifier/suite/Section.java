package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections of a side in test-cases.json. The first four are the reference's, whose entries are bare texts. */
public enum Section {
    AUTO_DESERIALIZE("autoDeserialize", "AutoDeserializeService"),
    SINGLE_HEADER("singleHeaderService", "SingleHeaderService"),
    SINGLE_PATH_PARAM("singlePathParamService", "SinglePathParamService"),
    SINGLE_QUERY_PARAM("singleQueryParamService", "SingleQueryParamService"),
    REQUESTS("requests", null),
    RESPONSES("responses", null),
    ERRORS("errors", null);

    private final String key;
    private final @Nullable String service;

    Section(String key, @Nullable String service) {
        this.key = key;
        this.service = service;
    }

    public String key() {
        return key;
    }

    /** Whether an entry is a bare text, which ignore lists repeat exactly. */
    public boolean listsTexts() {
        return service != null;
    }

    /** The service in which this section's endpoints are looked for first. */
    @Nullable
    String service() {
        return service;
    }

    public static List<Section> of(Side side) {
        return side == Side.CLIENT ? List.of(values()) : List.of(AUTO_DESERIALIZE, REQUESTS, RESPONSES, ERRORS);
    }
}
