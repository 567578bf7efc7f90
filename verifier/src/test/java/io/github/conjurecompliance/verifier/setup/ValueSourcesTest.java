package io.github.conjurecompliance.verifier.setup;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueSourcesTest {
    private static final ValueSources SOURCES = new ValueSources(Irs.of("""
            alias OrderId: uuid
            alias ProductId: rid
            alias CustomerId: safelong
            alias Email: string
            alias Note: string
            alias Slot: string
            object NewOrder: product ProductId, note Note
            object Order: id OrderId, product ProductId, customer CustomerId, note Note
            object NewCustomer: email Email
            object Customer: id CustomerId, email Email
            POST placeOrder /orders returns Order: body order NewOrder
            PUT changeOrder /orders/{id} returns Order: path id OrderId, body order NewOrder
            POST findOrder /find returns Order: body text string
            GET latestOrder /products/{id}/latest returns Order: path id ProductId
            GET listProducts /products returns list<ProductId>
            POST register /customers returns Customer: body customer NewCustomer
            GET byEmail /by-email returns Customer: query email Email
            DELETE leave /customers/{id} returns Customer: path id CustomerId
            PUT fill /slots/{slot}: path slot Slot, body text string
            GET peek /slots/{slot} returns string: path slot Slot
            """));

    @Test
    void contentIsNoName() {
        assertThat(SOURCES.types())
                .map(TypeName::name)
                .containsExactly("CustomerId", "Email", "OrderId", "ProductId", "Slot");
    }

    @ParameterizedTest
    @CsvSource({
        "OrderId, placeOrder, RETURNS_NEW",
        "CustomerId, register, RETURNS_NEW",
        "Email, register, TAKES_NEW",
        "Slot, fill, TAKES_NEW",
        "ProductId, listProducts, FINDS"
    })
    void theBestSourceComesFirstAndNoOtherIsTakenToMakeAThing(String alias, String endpoint, ValueSources.Way way) {
        List<ValueSources.Producer> found = SOURCES.of(new TypeName(Irs.PACKAGE, alias));

        assertThat(found.get(0).endpoint().name()).isEqualTo(endpoint);
        assertThat(found.get(0).way()).isEqualTo(way);
        assertThat(found.stream().skip(1)).allMatch(other -> other.way().compareTo(ValueSources.Way.TAKES_NEW) > 0);
    }
}
