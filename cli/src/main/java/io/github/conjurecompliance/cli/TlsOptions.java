package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.transport.ClientCertificate;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.input.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a server that has TLS. */
final class TlsOptions {
    @Option(names = "--ca-cert", paramLabel = "FILE", description = "The certificates to trust, as PEM or DER.")
    @Nullable
    Path caCert;

    @Option(names = "--insecure", description = "Accepts any certificate, for any host.")
    boolean insecure;

    @Option(
            names = "--client-cert",
            paramLabel = "FILE",
            description = "The certificate to present to the server, as PEM.")
    @Nullable
    Path clientCert;

    @Option(
            names = "--client-key",
            paramLabel = "FILE",
            description = "Its private key, as PEM, if that is in another file.")
    @Nullable
    Path clientKey;

    Trust trust() {
        if (clientKey != null && clientCert == null) {
            throw new InputException("--client-key is given without a certificate", "Add --client-cert FILE");
        }
        Source certificate = clientCert == null ? null : Source.file(clientCert);
        return new Trust(
                caCert == null ? null : Source.file(caCert),
                insecure,
                certificate == null
                        ? null
                        : new ClientCertificate(certificate, clientKey == null ? certificate : Source.file(clientKey)));
    }
}
