package com.example.compliance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.example.parcels.Destination;
import com.example.parcels.Locker;
import com.example.parcels.Parcel;
import com.example.parcels.ParcelServiceBlocking;
import com.example.parcels.Shipment;
import com.example.parcels.Speed;
import com.palantir.conjure.java.api.errors.RemoteException;
import com.palantir.ri.ResourceIdentifier;
import com.palantir.tokens.auth.AuthHeader;
import io.github.conjurecompliance.junit.ConjureTraffic;
import io.undertow.Undertow;
import java.net.URI;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An integration test such as a team already has. The extension checks each of its exchanges against the IR. */
class ParcelsIntegrationTest {
    private static final AuthHeader AUTH = AuthHeader.valueOf("Bearer depot-clerk");
    private static final Shipment SHIPMENT = Shipment.builder()
            .destination(Destination.locker(Locker.of(ResourceIdentifier.of("ri.parcels.main.site.7"), 12)))
            .weightKg(1.5)
            .speed(Speed.EXPRESS)
            .fragile(true)
            .build();
    private static final Undertow SERVER = ParcelServer.start(new ParcelDepot());

    @RegisterExtension
    static final ConjureTraffic TRAFFIC =
            ConjureTraffic.of("target/ir/parcels.conjure.json").baseline("dialogue,undertow");

    private final URI uri = TRAFFIC.proxy(ParcelServer.baseUri(SERVER));
    private final ParcelServiceBlocking parcels = new DialogueClients(uri).create(ParcelServiceBlocking.class);

    @Test
    void tracksAParcelThatWasSent() {
        Parcel sent = parcels.send(AUTH, UUID.randomUUID(), SHIPMENT);
        assertEquals(sent, parcels.track(AUTH, sent.getCode()));
    }

    @Test
    void forgetsAParcelThatWasCancelled() {
        Parcel sent = parcels.send(AUTH, UUID.randomUUID(), SHIPMENT);
        parcels.cancel(AUTH, sent.getCode());

        RemoteException error = assertThrows(RemoteException.class, () -> parcels.track(AUTH, sent.getCode()));
        assertEquals("Parcels:ParcelNotFound", error.getError().errorName());
    }

    @AfterAll
    static void stopServer() {
        SERVER.stop();
    }
}
