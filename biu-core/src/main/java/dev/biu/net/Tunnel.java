package dev.biu.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.Host;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/**
 * TLS through a proxy that wants a password, or TLS itself. The JDK's own tunnel cannot do the latter, and refuses Basic
 * authentication unless a system property was set before its HTTP classes were loaded, which a plugin cannot ensure.
 */
final class Tunnel extends SSLSocketFactory {

    private static final int MAX_ANSWER = 64 * 1024;

    private final SSLSocketFactory tls;
    private final Host.Proxy proxy;
    private final boolean secure;

    /** The proxy did not answer in TLS. */
    static final class PlainProxy extends IOException {
        private static final long serialVersionUID = 1L;

        PlainProxy(IOException cause) {
            super(cause);
        }
    }

    Tunnel(SSLSocketFactory tls, ProxyRoute route) {
        this.tls = tls;
        this.proxy = route.proxy();
        this.secure = route.secure();
    }

    /** HttpsURLConnection connects this plain socket and then has TLS laid over it. */
    @Override
    public Socket createSocket() {
        return new Socket(Proxy.NO_PROXY) {
            @Override
            public void connect(SocketAddress target, int timeout) throws IOException {
                super.connect(new InetSocketAddress(proxy.host(), proxy.port()), timeout);
                setSoTimeout(timeout);
            }
        };
    }

    @Override
    public Socket createSocket(Socket plain, String host, int port, boolean autoClose) throws IOException {
        try {
            Socket toProxy = secure ? shakeHands(plain) : plain;
            open(toProxy, host + ":" + port);
            return tls.createSocket(toProxy, host, port, autoClose);
        } catch (IOException e) {
            plain.close();
            throw e;
        }
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        throw direct();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
        throw direct();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        throw direct();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
        throw direct();
    }

    @Override
    public String[] getDefaultCipherSuites() {
        return tls.getDefaultCipherSuites();
    }

    @Override
    public String[] getSupportedCipherSuites() {
        return tls.getSupportedCipherSuites();
    }

    private Socket shakeHands(Socket plain) throws IOException {
        SSLSocket socket = (SSLSocket) tls.createSocket(plain, proxy.host(), proxy.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        try {
            socket.startHandshake();
        } catch (IOException e) {
            throw e.getCause() instanceof CertificateException ? e : new PlainProxy(e);
        }
        return socket;
    }

    private void open(Socket socket, String authority) throws IOException {
        Host.Credentials login = proxy.credentials();
        String request = "CONNECT " + authority + " HTTP/1.1\r\nHost: " + authority + "\r\n"
                + (login == null ? "" : "Proxy-Authorization: " + DownloadRequest.authorization(login) + "\r\n")
                + "\r\n";
        socket.getOutputStream().write(request.getBytes(ISO_8859_1));
        // Byte by byte, since whatever follows the empty line belongs to TLS.
        InputStream in = socket.getInputStream();
        StringBuilder answer = new StringBuilder();
        while (answer.indexOf("\r\n\r\n", Math.max(0, answer.length() - 4)) < 0) {
            int next = in.read();
            if (next < 0 || answer.length() > MAX_ANSWER) {
                throw new EOFException("the proxy gave no answer");
            }
            answer.append((char) next);
        }
        String[] statusLine = answer.toString().split("\\s+", 3);
        int status = statusLine[1].matches("[0-9]{3}") ? Integer.parseInt(statusLine[1]) : 0;
        if (status != 200) {
            throw HttpFailures.refusal("the proxy", status, null);
        }
    }

    private static IOException direct() {
        return new IOException("a connection that bypasses the proxy was asked for");
    }
}
