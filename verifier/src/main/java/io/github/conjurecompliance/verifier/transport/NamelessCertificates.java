package io.github.conjurecompliance.verifier.transport;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.Security;
import java.security.cert.CRL;
import java.security.cert.CRLException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.CertificateFactorySpi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets an insecure run read a certificate with no issuer and no subject, which Go's witchcraft server creates. The JDK
 * rejects such a certificate before it asks any trust manager, and takes its parser from the JVM's security providers.
 * So this provider must be installed, which the kit does only in a JVM that it owns.
 */
final class NamelessCertificates extends Provider {
    private static final long serialVersionUID = 1;
    private static final byte[] NAME = HexFormat.of().parseHex("300c310a300806035504030c013f");
    private static final int SEQUENCE = 0x30;

    private NamelessCertificates() {
        super("ConjureCompliance", "1", "Nameless certificates");
        putService(new Service(this, "CertificateFactory", "X.509", Parser.class.getName(), null, null) {
            @Override
            public Object newInstance(@Nullable Object parameter) {
                return new Parser();
            }
        });
    }

    static void install() {
        Security.insertProviderAt(new NamelessCertificates(), 1);
    }

    /** Replaces each empty name with CN=?. That invalidates the signature, which an insecure run does not check. */
    private static byte[] withNames(byte[] certificate) {
        List<byte[]> parts = items(certificate);
        parts.set(
                0,
                sequence(items(parts.get(0)).stream()
                        .map(field -> field.length == 2 && field[0] == SEQUENCE ? NAME : field)
                        .toList()));
        return sequence(parts);
    }

    /** The items of a DER sequence, each with its tag and length. */
    private static List<byte[]> items(byte[] der) {
        List<byte[]> items = new ArrayList<>();
        for (int at = 2 + lengthBytes(der, 0), end; at < der.length; at = end) {
            int count = lengthBytes(der, at);
            int length = count == 0 ? der[at + 1] : new BigInteger(1, der, at + 2, count).intValueExact();
            end = Objects.checkFromIndexSize(at + 2 + count, length, der.length) + length;
            items.add(Arrays.copyOfRange(der, at, end));
        }
        return items;
    }

    private static int lengthBytes(byte[] der, int at) {
        return der[at + 1] < 0 ? der[at + 1] & 0x7f : 0;
    }

    private static byte[] sequence(List<byte[]> items) {
        int size = items.stream().mapToInt(item -> item.length).sum();
        int count = size < 0x80 ? 0 : size < 0x100 ? 1 : size < 0x10000 ? 2 : 3;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(SEQUENCE);
        out.write(count == 0 ? size : 0x80 | count);
        for (int i = count - 1; i >= 0; i--) {
            out.write(size >> (8 * i));
        }
        items.forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static final class Parser extends CertificateFactorySpi {
        @Override
        public Certificate engineGenerateCertificate(InputStream in) throws CertificateException {
            try {
                return CertificateFactory.getInstance("X.509", "SUN")
                        .generateCertificate(new ByteArrayInputStream(withNames(in.readAllBytes())));
            } catch (IOException | GeneralSecurityException | RuntimeException e) {
                throw new CertificateException(e);
            }
        }

        @Override
        public Collection<Certificate> engineGenerateCertificates(InputStream in) throws CertificateException {
            return List.of(engineGenerateCertificate(in));
        }

        @Override
        public CRL engineGenerateCRL(InputStream in) throws CRLException {
            throw new CRLException("An insecure run reads no revocation list");
        }

        @Override
        public Collection<CRL> engineGenerateCRLs(InputStream in) throws CRLException {
            return List.of(engineGenerateCRL(in));
        }
    }
}
