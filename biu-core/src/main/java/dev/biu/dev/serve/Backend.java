package dev.biu.dev.serve;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.net.URL;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/**
 * One entry of the parameter proxy.
 *
 * @param prefix with no slash at its end, so empty for the root
 * @param basePath what stands for the prefix at the back end, likewise
 * @param isOwn whether this run has started it on this machine, so that its certificate has nothing to prove
 */
record Backend(String prefix, boolean secure, String host, int port, String basePath, boolean isOwn) {

    private static final int CONNECT_MILLIS = 5000;

    /** Not {@link URI}, which refuses the underscores that the names of containers often have. */
    private static final Pattern URL =
            Pattern.compile("http(s?)://(\\[[0-9a-fA-F:.]+]|[\\w.-]+)(?::(\\d{1,5}))?(/[!-~&&[^?#]]*)?");

    static Backend of(String prefix, String url) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches() || (parts.group(3) != null && Integer.parseInt(parts.group(3)) > 65_535)) {
            throw new BiuException(Diagnostic.error("The back end of " + prefix + " in the parameter proxy is invalid.")
                    .withRemedy("Give a scheme, a host, and perhaps a port and a path, as in http://localhost:8080."));
        }
        boolean secure = !parts.group(1).isEmpty();
        int port = parts.group(3) != null ? Integer.parseInt(parts.group(3)) : secure ? 443 : 80;
        String from = ("/" + prefix).replaceAll("^/+", "/").replaceAll("/\\**$", "");
        String to = Objects.requireNonNullElse(parts.group(4), "").replaceAll("/+$", "");
        // The root alone means "the same path", so "/." is the way to drop the prefix.
        String basePath = to.isEmpty() ? from : to.replaceFirst("/\\.$", "");
        return new Backend(from, secure, parts.group(2), port, basePath, false);
    }

    /** Returns a server that this run has started. A prefix is dropped from the paths. */
    static Backend own(String prefix, URI url) {
        Backend given = of(prefix, url.resolve("/").toString());
        return new Backend(given.prefix, given.secure, given.host, given.port, "", true);
    }

    boolean takes(String rawPath) {
        return isBelow(rawPath, prefix);
    }

    String pathFor(String rawPath) {
        String path = basePath + rawPath.substring(prefix.length());
        return path.startsWith("/") ? path : "/" + path;
    }

    String authority() {
        return port == (secure ? 443 : 80) ? host : host + ":" + port;
    }

    String origin() {
        return (secure ? "https://" : "http://") + authority();
    }

    boolean isLocal() {
        return AllowedHosts.isLoopback(host);
    }

    /** Returns the URL by which the browser reaches, through the proxy, what the back end redirects to. */
    String throughProxy(String location, String ownOrigin) {
        String rest = location;
        for (String known : new String[] {origin(), ownOrigin}) {
            rest = isBelow(rest, known) ? rest.substring(known.length()) : rest;
        }
        if (!rest.isEmpty() && !rest.matches("(/(?!/)|[?#]).*")) {
            return location;
        }
        String path = isBelow(rest, basePath) ? prefix + rest.substring(basePath.length()) : rest;
        return rest.equals(location) && path.startsWith("/") ? path : ownOrigin + path;
    }

    /** Returns the path under which the browser must send a cookie that the back end set for one of its own. */
    String cookiePath(String path) {
        String folder = path.replaceFirst("/$", "");
        if (basePath.equals(prefix) || folder.isEmpty()) {
            return path;
        }
        if (isBelow(folder, basePath)) {
            String mapped = prefix + path.substring(basePath.length());
            return mapped.isEmpty() ? "/" : mapped;
        }
        // It covers more of the application than this prefix does, and other prefixes may lead to the rest.
        return isBelow(basePath, folder) ? "/" : path;
    }

    /** Tries each address of the host: a server on localhost may listen on IPv4 or IPv6 alone. */
    Socket connect() throws IOException {
        IOException failure = new IOException("it has no address");
        for (InetAddress address : InetAddress.getAllByName(host)) {
            Socket socket = new Socket(Proxy.NO_PROXY);
            try {
                socket.connect(new InetSocketAddress(address, port), CONNECT_MILLIS);
                return secure ? Tls.over(socket, this) : socket;
            } catch (IOException e) {
                socket.close();
                failure = e;
            }
        }
        throw failure;
    }

    private static boolean isBelow(String url, String start) {
        return url.startsWith(start)
                && (url.length() == start.length() || "/?#;".indexOf(url.charAt(start.length())) >= 0);
    }

    private static final class Tls {
        static Socket over(Socket plain, Backend backend) throws IOException {
            SSLSocketFactory factory =
                    backend.isOwn ? AnyCertificate.SOCKETS : (SSLSocketFactory) SSLSocketFactory.getDefault();
            SSLSocket socket = (SSLSocket) factory.createSocket(plain, backend.host, backend.port, true);
            SSLParameters parameters = socket.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm(backend.isOwn ? "" : "HTTPS");
            socket.setSSLParameters(parameters);
            socket.setSoTimeout(CONNECT_MILLIS);
            socket.startHandshake();
            socket.setSoTimeout(0);
            return socket;
        }
    }

    private static final class AnyCertificate implements X509TrustManager {

        static final SSLSocketFactory SOCKETS = sockets();

        private static SSLSocketFactory sockets() {
            try {
                SSLContext context = SSLContext.getInstance("TLS");
                context.init(null, new TrustManager[] {new AnyCertificate()}, null);
                return context.getSocketFactory();
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException("Every JVM has TLS", e);
            }
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
