package io.github.conjurecompliance.acceptance.conjurejava;

import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.api.services.AuthServiceEndpoints;
import io.github.conjurecompliance.api.services.CookieAuthServiceEndpoints;
import io.github.conjurecompliance.api.services.EchoServiceEndpoints;
import io.github.conjurecompliance.api.services.ErrorServiceEndpoints;
import io.github.conjurecompliance.api.services.HeaderServiceEndpoints;
import io.github.conjurecompliance.api.services.MethodServiceEndpoints;
import io.github.conjurecompliance.api.services.OptionalBinaryServiceEndpoints;
import io.github.conjurecompliance.api.services.PathServiceEndpoints;
import io.github.conjurecompliance.api.services.QueryServiceEndpoints;
import io.github.conjurecompliance.api.services.RootServiceEndpoints;
import io.github.conjurecompliance.api.services.UndertowAuthService;
import io.github.conjurecompliance.api.services.UndertowCookieAuthService;
import io.github.conjurecompliance.api.services.UndertowEchoService;
import io.github.conjurecompliance.api.services.UndertowErrorService;
import io.github.conjurecompliance.api.services.UndertowHeaderService;
import io.github.conjurecompliance.api.services.UndertowMethodService;
import io.github.conjurecompliance.api.services.UndertowOptionalBinaryService;
import io.github.conjurecompliance.api.services.UndertowPathService;
import io.github.conjurecompliance.api.services.UndertowQueryService;
import io.github.conjurecompliance.api.services.UndertowRootService;
import io.github.conjurecompliance.api.services.UndertowVoidService;
import io.github.conjurecompliance.api.services.VoidServiceEndpoints;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;

/** conjure-java's Undertow server, with no handler written by hand. */
@ConjureCompliance(name = "Undertow", ignored = "ignored/undertow.yml", strict = true)
class UndertowComplianceTest {
    @ServerUnderTest
    static RunningServer server(EchoServices echo) {
        return UndertowServers.start(
                AuthServiceEndpoints.of(echo.implement(UndertowAuthService.class)),
                CookieAuthServiceEndpoints.of(echo.implement(UndertowCookieAuthService.class)),
                EchoServiceEndpoints.of(echo.implement(UndertowEchoService.class)),
                ErrorServiceEndpoints.of(echo.implement(UndertowErrorService.class)),
                HeaderServiceEndpoints.of(echo.implement(UndertowHeaderService.class)),
                MethodServiceEndpoints.of(echo.implement(UndertowMethodService.class)),
                OptionalBinaryServiceEndpoints.of(echo.implement(UndertowOptionalBinaryService.class)),
                PathServiceEndpoints.of(echo.implement(UndertowPathService.class)),
                QueryServiceEndpoints.of(echo.implement(UndertowQueryService.class)),
                RootServiceEndpoints.of(echo.implement(UndertowRootService.class)),
                VoidServiceEndpoints.of(echo.implement(UndertowVoidService.class)));
    }
}
