package io.github.conjurecompliance.acceptance.plain;

import io.github.conjurecompliance.adapter.RunningServer;
import java.util.ArrayList;
import java.util.List;
import okhttp3.OkHttpClient;

/** A bug that can be switched on around the example client or server, and the topic whose cases must catch it. */
record Fault(String topic, String description, Change change) {
    /** How an implementation differs from the example. The first four methods are the seams. */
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

        default ExampleAdapter client(Api api) {
            OkHttpClient.Builder http = ExampleClient.create().http().newBuilder();
            intercept(http);
            return new ExampleAdapter(api, new ExampleClient(http.build(), decoder(), encoder()));
        }

        default RunningServer server(Api api) {
            Decoder decoder = decoder(Decoder.Option.REJECT_UNKNOWN_FIELDS);
            return ExampleServer.start(around(new EchoHandler(api, new Router(api), decoder, encoder())));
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

    /**
     * Whether the bundled API has a place where the fault shows. It has no query parameter that is an alias of a list,
     * because conjure-java cannot generate code for one.
     */
    boolean showsInTheBundledApi() {
        return !description.equals("sends an alias of a list as its display string");
    }

    /** Either end can have these, so both catalogues hold them. */
    static Catalogue ofCodecs() {
        Catalogue catalogue = new Catalogue();
        ScalarFaults.addTo(catalogue);
        ContainerFaults.addTo(catalogue);
        NamedTypeFaults.addTo(catalogue);
        AbsenceFaults.addTo(catalogue);
        return catalogue;
    }

    @Override
    public String toString() {
        return topic + ": " + description;
    }
}
