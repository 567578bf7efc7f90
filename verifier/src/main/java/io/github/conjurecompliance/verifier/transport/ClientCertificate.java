package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.ByteArrayOutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** The certificate that the kit presents to a server. As curl does, it presents it whichever authorities the server names. */
public final class ClientCertificate extends X509ExtendedKeyManager {
    private static final Pattern KEY =
            Pattern.compile("(?s)-----BEGIN (RSA |EC |ENCRYPTED |)PRIVATE KEY-----(.*?)-----END");
    private static final String ALIAS = "client";
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;

    private final String certificateFile;
    private final String keyFile;
    private final List<X509Certificate> chain = new ArrayList<>();
    private final PrivateKey key;

    /** Throws {@link InputException} unless the key belongs to one of the certificates. The two may be one file. */
    public ClientCertificate(Source certificates, Source keySource) {
        this.certificateFile = certificates.name();
        this.keyFile = keySource.name();
        Trust.certificates(
                        certificates,
                        "Give a PEM file with the client's certificate. `openssl pkcs12 -nodes -in FILE` converts a .p12 file")
                .forEach(certificate -> chain.add((X509Certificate) certificate));
        Matcher block = KEY.matcher(keySource.text());
        if (!block.find()) {
            throw new InputException(
                    keyFile,
                    0,
                    "the file contains no private key",
                    "Give the PEM file of the certificate's key with --client-key (clientCertificate)");
        } else if (block.group(1).equals("ENCRYPTED ") || block.group(2).contains("ENCRYPTED")) {
            throw new InputException(
                    keyFile,
                    0,
                    "the private key is encrypted",
                    "Decrypt it with `openssl pkey -in FILE -out PLAIN_FILE`");
        }
        for (X509Certificate certificate : List.copyOf(chain)) {
            PrivateKey found = keyOf(
                    certificate.getPublicKey(), block.group(2), block.group(1).isEmpty());
            if (found != null) {
                // TLS wants the client's own certificate before those of its authorities.
                chain.remove(certificate);
                chain.add(0, certificate);
                this.key = found;
                return;
            }
        }
        throw new InputException(
                keyFile,
                0,
                "the private key is damaged, or does not belong to a certificate in " + certificateFile,
                "Give the RSA, EC or EdDSA key that the certificate was issued for");
    }

    String certificateFile() {
        return certificateFile;
    }

    String keyFile() {
        return keyFile;
    }

    /** Null unless the text is the private half of this public key. */
    private static @Nullable PrivateKey keyOf(PublicKey publicKey, String base64, boolean pkcs8) {
        try {
            byte[] bytes = Base64.getMimeDecoder().decode(base64);
            String algorithm = publicKey.getAlgorithm();
            PrivateKey key = KeyFactory.getInstance(algorithm)
                    .generatePrivate(new PKCS8EncodedKeySpec(pkcs8 ? bytes : asPkcs8(bytes, publicKey)));
            Signature signature = Signature.getInstance(
                    switch (algorithm) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC" -> "SHA256withECDSA";
                        default -> algorithm;
                    });
            signature.initSign(key);
            signature.update(bytes);
            byte[] signed = signature.sign();
            signature.initVerify(publicKey);
            signature.update(bytes);
            return signature.verify(signed) ? key : null;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            return null;
        }
    }

    /** Java reads only PKCS #8. That is OpenSSL's older form after a version and the algorithm, which the public key starts with. */
    private static byte[] asPkcs8(byte[] key, PublicKey publicKey) {
        byte[] info = publicKey.getEncoded();
        int start = info[1] < 0 ? 2 + (info[1] & 0x7f) : 2;
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
        return der(SEQUENCE, new byte[] {2, 1, 0}, algorithm, der(OCTET_STRING, key));
    }

    private static byte[] der(int tag, byte[]... parts) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(content::writeBytes);
        int size = content.size();
        ByteBuffer out = ByteBuffer.allocate(size + 4).put((byte) tag);
        if (size > 0xff) {
            out.put((byte) 0x82).put((byte) (size >> 8));
        } else if (size > 0x7f) {
            out.put((byte) 0x81);
        }
        out.put((byte) size).put(content.toByteArray());
        return Arrays.copyOf(out.array(), out.position());
    }

    @Override
    public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
        return List.of(keyTypes).contains(key.getAlgorithm()) ? ALIAS : null;
    }

    @Override
    public String[] getClientAliases(String keyType, Principal[] issuers) {
        return new String[] {ALIAS};
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
        return chain.toArray(X509Certificate[]::new);
    }

    @Override
    public PrivateKey getPrivateKey(String alias) {
        return key;
    }

    @Override
    public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
        return null;
    }

    @Override
    public String[] getServerAliases(String keyType, Principal[] issuers) {
        return new String[0];
    }
}
