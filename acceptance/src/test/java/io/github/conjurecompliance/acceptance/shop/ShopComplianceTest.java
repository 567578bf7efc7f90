package io.github.conjurecompliance.acceptance.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the kit makes of the shop with no bug switched on, from its IR and two tokens alone. */
class ShopComplianceTest {
    private static Shop shop;

    @Test
    void everyEndpointIsReachedNothingIsFoundAndTheDataIsAsItWas(@TempDir Path reports) throws IOException {
        try (Shop started = Shop.start(Set.of())) {
            shop = started;
            Map<String, String> before = shop.snapshot();
            Report report = Report.of(Correct.class, reports, Map.of());

            assertThat(report.withStatus("failed")).isEmpty();
            assertThat(report.withStatus("warned")).isEmpty();
            assertThat(report.red()).isFalse();
            assertThat(report.summary())
                    .contains("26 of 26 endpoints reached, 20 of 20 results decoded", "left none behind");
            assertThat(report.cases())
                    .filteredOn(each -> each.text("topic").equals("scenarios"))
                    .hasSizeGreaterThan(140)
                    .allMatch(each -> each.is("passed"));
            assertThat(shop.snapshot()).isEqualTo(before);
        }
    }

    @ConjureCompliance(ir = "target/ir/shop.conjure.json", allowWrites = true, baseline = "undertow", ignored = "none")
    static class Correct {
        @ServerUnderTest
        static RunningServer server() {
            return RunningServer.at(shop.uri()).token(shop.token()).otherToken(shop.otherToken());
        }
    }
}
