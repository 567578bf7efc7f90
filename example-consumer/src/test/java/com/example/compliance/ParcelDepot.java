package com.example.compliance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.parcels.Parcel;
import com.example.parcels.ParcelPage;
import com.example.parcels.ParcelsErrors;
import com.example.parcels.Shipment;
import com.example.parcels.TrackingCode;
import com.example.parcels.UndertowParcelService;
import com.palantir.conjure.java.api.errors.ServiceException;
import com.palantir.conjure.java.undertow.lib.BinaryResponseBody;
import com.palantir.logsafe.SafeArg;
import com.palantir.tokens.auth.AuthHeader;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The application: it keeps parcels in memory. */
public class ParcelDepot implements UndertowParcelService {
    private static final double LIMIT_KG = 30;
    private static final int PAGE = 10;

    private final NavigableMap<String, Parcel> parcels = new ConcurrentSkipListMap<>();
    private final AtomicInteger sent = new AtomicInteger();

    @Override
    public Parcel send(AuthHeader auth, UUID requestId, Shipment shipment) {
        if (shipment.getWeightKg() > LIMIT_KG) {
            // This version of the runtime does not know the generated checked errors.
            throw new ServiceException(ParcelsErrors.TOO_HEAVY, SafeArg.of("limitKg", LIMIT_KG));
        }
        Parcel parcel = Parcel.builder()
                .code(TrackingCode.of("PX-" + (100_000 + sent.incrementAndGet())))
                .shipment(shipment)
                .tags(shipment.getFragile() ? Set.of("fragile") : Set.of())
                .build();
        parcels.put(parcel.getCode().get(), parcel);
        return parcel;
    }

    @Override
    public Parcel track(AuthHeader auth, TrackingCode code) {
        return Optional.ofNullable(parcels.get(code.get()))
                .orElseThrow(() -> new ServiceException(ParcelsErrors.PARCEL_NOT_FOUND, SafeArg.of("code", code)));
    }

    @Override
    public ParcelPage search(AuthHeader auth, Set<String> tags, Optional<OffsetDateTime> since, Optional<String> page) {
        List<Parcel> found = parcels.tailMap(page.orElse(""), true).values().stream()
                .filter(parcel -> parcel.getTags().containsAll(tags))
                .filter(parcel -> since.isEmpty()
                        || parcel.getScans().stream()
                                .anyMatch(scan -> scan.getAt().isAfter(since.get())))
                .limit(PAGE + 1)
                .toList();
        return ParcelPage.builder()
                .parcels(found.stream().limit(PAGE).toList())
                .nextPage(found.stream().skip(PAGE).findFirst().map(next -> next.getCode()
                        .get()))
                .build();
    }

    @Override
    public Optional<BinaryResponseBody> label(AuthHeader auth, TrackingCode code) {
        byte[] label = track(auth, code).getCode().get().getBytes(UTF_8);
        return Optional.of(out -> out.write(label));
    }

    @Override
    public void cancel(AuthHeader auth, TrackingCode code) {
        parcels.remove(track(auth, code).getCode().get());
    }
}
