package com.example.compliance;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.palantir.conjure.java.dialogue.serde.DefaultConjureRuntime;
import com.palantir.conjure.java.dialogue.serde.Encoding;
import com.palantir.conjure.java.dialogue.serde.Encodings;
import com.palantir.dialogue.TypeMarker;
import java.net.URI;

/** A team's own way to make clients: Dialogue, with the team's mapper in place of the built-in one. */
public final class ParcelClients {
    private ParcelClients() {}

    public static DialogueClients using(ObjectMapper mapper, URI baseUri) {
        return new DialogueClients(
                baseUri,
                DefaultConjureRuntime.builder().encodings(new Json(mapper)).build());
    }

    private record Json(ObjectMapper mapper) implements Encoding {
        @Override
        public <T> Serializer<T> serializer(TypeMarker<T> type) {
            // Dialogue closes the request's stream itself.
            ObjectWriter writer = mapper.writerFor(mapper.constructType(type.getType()))
                    .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            return (value, output) -> writer.writeValue(output, value);
        }

        @Override
        public <T> Deserializer<T> deserializer(TypeMarker<T> type) {
            ObjectReader reader = mapper.readerFor(mapper.constructType(type.getType()));
            return input -> requireNonNull(reader.<T>readValue(input), "the response is null");
        }

        @Override
        public String getContentType() {
            return "application/json";
        }

        @Override
        public boolean supportsContentType(String contentType) {
            return Encodings.json().supportsContentType(contentType);
        }
    }
}
