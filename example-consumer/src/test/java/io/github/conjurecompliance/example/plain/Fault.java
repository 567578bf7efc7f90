package io.github.conjurecompliance.example.plain;

import io.github.conjurecompliance.adapter.RunningServer;
import java.util.ArrayList;
import java.util.List;
import okhttp3.OkHttpClient;

/** A bug that can be switched on around the example client or server, and the topic whose cases must catch it. */
record Fault(String topic, String description, Change change) {
    /** How an implementation differs from the example. Each method's default changes nothing. */
    interface Change {
        default Decoder decoder(Decoder.Option... options) {
            return new Decoder(options);
        }

        default Encoder encoder() {
            return new Encoder();
        }

        default void intercept(OkHttpClient.Builder http) {}

        default ExampleServer.Handler around(EchoHandler handler) {
            return handler;
        }
    }

    /** Collects faults topic by topic. */
    static final class Catalogue {
        private final List<Fault> faults = new ArrayList<>();
        private String topic;

        void topic(String next) {
            topic = next;
        }

        void add(String description, Change change) {
            faults.add(new Fault(topic, description, change));
        }

        List<Fault> faults() {
            return List.copyOf(faults);
        }
    }

    static List<Fault> ofClients() {
        Catalogue catalogue = ofCodecs();
        ClientRequestFaults.addTo(catalogue);
        ClientParameterFaults.addTo(catalogue);
        ClientResponseFaults.addTo(catalogue);
        ClientErrorFaults.addTo(catalogue);
        return catalogue.faults();
    }

    static List<Fault> ofServers() {
        Catalogue catalogue = ofCodecs();
        ServerRequestFaults.addTo(catalogue);
        ServerParameterFaults.addTo(catalogue);
        ServerResponseFaults.addTo(catalogue);
        return catalogue.faults();
    }

    /** Either end can have these, so both catalogues hold them. */
    private static Catalogue ofCodecs() {
        Catalogue catalogue = new Catalogue();
        ScalarFaults.addTo(catalogue);
        ContainerFaults.addTo(catalogue);
        NamedTypeFaults.addTo(catalogue);
        AbsenceFaults.addTo(catalogue);
        return catalogue;
    }

    ExampleAdapter client(Api api) {
        OkHttpClient.Builder http = ExampleClient.create().http().newBuilder();
        change.intercept(http);
        return new ExampleAdapter(api, new ExampleClient(http.build(), change.decoder(), change.encoder()));
    }

    RunningServer server(Api api) {
        Decoder decoder = change.decoder(Decoder.Option.REFUSE_UNKNOWN_FIELDS);
        return ExampleServer.start(change.around(new EchoHandler(api, new Router(api), decoder, change.encoder())));
    }

    @Override
    public String toString() {
        return topic + ": " + description;
    }
}
