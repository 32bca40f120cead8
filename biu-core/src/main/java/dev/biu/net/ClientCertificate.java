package dev.biu.net;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The PEM files with which to answer a server that asks who is calling. */
public record ClientCertificate(Path certificateFile, Path keyFile) {
    private static final Pattern KEY =
            Pattern.compile("-----BEGIN (RSA |EC )?PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_ZERO = {2, 1, 0};

    /** Returns a store in memory whose one key has no password. */
    KeyStore load() throws GeneralSecurityException, IOException {
        Certificate[] chain = TrustStore.parse(TrustStore.read(certificateFile), certificateFile.toString())
                .toArray(Certificate[]::new);
        Matcher pem = KEY.matcher(new String(TrustStore.read(keyFile), StandardCharsets.ISO_8859_1));
        if (chain.length == 0 || !pem.find()) {
            throw DownloadException.lasting(
                    certificateFile + " and " + keyFile + " are not a certificate and its private key",
                    "Give both in PEM form, the key without a password.");
        }
        byte[] key = Base64.getMimeDecoder().decode(pem.group(2));
        PrivateKey parsed = KeyFactory.getInstance(chain[0].getPublicKey().getAlgorithm())
                .generatePrivate(new PKCS8EncodedKeySpec(pem.group(1) == null ? key : wrap(key, chain[0])));
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("client", parsed, new char[0], chain);
        return store;
    }

    /** Java reads only PKCS #8, which is OpenSSL's older form behind the algorithm that the public key starts with too. */
    private static byte[] wrap(byte[] key, Certificate certificate) {
        byte[] info = certificate.getPublicKey().getEncoded();
        int start = info[1] < 0 ? 2 + (info[1] & 0x7f) : 2;
        return element(
                SEQUENCE,
                VERSION_ZERO,
                Arrays.copyOfRange(info, start, start + 2 + info[start + 1]),
                element(OCTET_STRING, key));
    }

    private static byte[] element(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xff) {
            out.write(0x82);
            out.write(length >> Byte.SIZE);
        } else if (length > 0x7f) {
            out.write(0x81);
        }
        out.write(length);
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
