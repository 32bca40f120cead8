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
import javax.net.ssl.SSLSocketFactory;

/**
 * TLS through a proxy that wants a password. The JDK's own tunnel refuses Basic authentication unless a system
 * property was set before its HTTP classes were loaded, which a plugin in someone else's JVM cannot ensure.
 */
final class Tunnel extends SSLSocketFactory {

    private static final int MAX_ANSWER = 64 * 1024;

    private final SSLSocketFactory tls;
    private final Host.Proxy proxy;
    private final String authorization;

    Tunnel(SSLSocketFactory tls, Host.Proxy proxy, String authorization) {
        this.tls = tls;
        this.proxy = proxy;
        this.authorization = authorization;
    }

    /** HttpsURLConnection connects this plain socket and then has TLS laid over it. */
    @Override
    public Socket createSocket() {
        return new Socket(Proxy.NO_PROXY) {
            @Override
            public void connect(SocketAddress target, int timeout) throws IOException {
                try {
                    super.connect(new InetSocketAddress(proxy.host(), proxy.port()), timeout);
                    setSoTimeout(timeout);
                    open(this, (InetSocketAddress) target);
                } catch (IOException e) {
                    close();
                    throw e;
                }
            }
        };
    }

    @Override
    public Socket createSocket(Socket plain, String host, int port, boolean autoClose) throws IOException {
        return tls.createSocket(plain, host, port, autoClose);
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

    private void open(Socket socket, InetSocketAddress target) throws IOException {
        String authority = target.getHostString() + ":" + target.getPort();
        String request = "CONNECT " + authority + " HTTP/1.1\r\nHost: " + authority + "\r\nProxy-Authorization: "
                + authorization + "\r\n\r\n";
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
