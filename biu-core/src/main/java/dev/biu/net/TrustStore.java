package dev.biu.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.io.Failures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** TLS that trusts a company's certificate authorities besides those of the JDK. */
final class TrustStore {

    private TrustStore() {}

    static SSLContext context(Network network, Optional<ClientCertificate> client) throws DownloadException {
        List<Certificate> authorities = configured(network);
        try {
            return authorities.isEmpty() && client.isEmpty()
                    ? SSLContext.getDefault()
                    : trusting(
                            authorities,
                            client.isEmpty() ? keysOfJvm() : keys(client.get().load(), new char[0]));
        } catch (DownloadException e) {
            throw e;
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw DownloadException.lasting("TLS cannot be set up: " + e.getMessage(), null);
        }
    }

    static String pem(Network network) throws DownloadException {
        Base64.Encoder encoder = Base64.getMimeEncoder(64, new byte[] {'\n'});
        StringBuilder text = new StringBuilder();
        try {
            for (Certificate authority : withBuiltIn(configured(network))) {
                text.append("-----BEGIN CERTIFICATE-----\n")
                        .append(encoder.encodeToString(authority.getEncoded()))
                        .append("\n-----END CERTIFICATE-----\n");
            }
        } catch (GeneralSecurityException e) {
            throw DownloadException.lasting("TLS cannot be set up: " + e.getMessage(), null);
        }
        return text.toString();
    }

    private static List<Certificate> configured(Network network) throws DownloadException {
        List<Certificate> authorities = new ArrayList<>();
        for (Path file : network.certificateFiles()) {
            authorities.addAll(parse(read(file), file.toString()));
        }
        for (String pem : network.certificates()) {
            authorities.addAll(parse(pem.getBytes(ISO_8859_1), "the setting ca"));
        }
        return authorities;
    }

    private static List<Certificate> withBuiltIn(List<Certificate> extra) throws GeneralSecurityException {
        List<Certificate> authorities = new ArrayList<>(extra);
        TrustManagerFactory builtIn = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        builtIn.init((KeyStore) null);
        for (TrustManager manager : builtIn.getTrustManagers()) {
            if (manager instanceof X509TrustManager x509) {
                authorities.addAll(List.of(x509.getAcceptedIssuers()));
            }
        }
        return authorities;
    }

    static byte[] read(Path file) throws DownloadException {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw DownloadException.lasting(
                    "the certificate file " + file + " cannot be read: " + Failures.reason(e), null);
        }
    }

    /** Only the JVM's default context reads these properties by itself. */
    private static KeyManager[] keysOfJvm() throws GeneralSecurityException, IOException {
        String file = System.getProperty("javax.net.ssl.keyStore", "");
        if (file.isEmpty()) {
            return new KeyManager[0];
        }
        String type = System.getProperty("javax.net.ssl.keyStoreType", KeyStore.getDefaultType());
        String provider = System.getProperty("javax.net.ssl.keyStoreProvider", "");
        String password = System.getProperty("javax.net.ssl.keyStorePassword", "");
        KeyStore store = provider.isEmpty() ? KeyStore.getInstance(type) : KeyStore.getInstance(type, provider);
        store.load(
                file.equals("NONE") ? null : new ByteArrayInputStream(read(Path.of(file))),
                password.isEmpty() ? null : password.toCharArray());
        return keys(store, password.toCharArray());
    }

    private static KeyManager[] keys(KeyStore store, char[] password) throws GeneralSecurityException {
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, password);
        return factory.getKeyManagers();
    }

    static Collection<? extends Certificate> parse(byte[] pem, String source) throws DownloadException {
        try {
            return CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(pem));
        } catch (CertificateException e) {
            throw DownloadException.lasting(
                    source + " holds no valid certificate", "Give the certificates in PEM form.");
        }
    }

    private static SSLContext trusting(List<Certificate> extra, KeyManager[] keys)
            throws GeneralSecurityException, IOException {
        List<Certificate> authorities = withBuiltIn(extra);
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (int i = 0; i < authorities.size(); i++) {
            store.setCertificateEntry("authority" + i, authorities.get(i));
        }
        TrustManagerFactory all = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        all.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys, all.getTrustManagers(), null);
        return context;
    }
}
