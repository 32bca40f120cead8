package dev.biu.dev.http;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.Failures;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Listening sockets, with a thread for each connection. The JDK's HTTP server cannot hand a connection over to a
 * WebSocket, and turns Nagle's algorithm off only for the whole JVM.
 */
public final class Listener implements AutoCloseable {

    private static final int BACKLOG = 256;

    private final List<ServerSocket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "biu-server");
        thread.setDaemon(true);
        return thread;
    });

    private @Nullable Consumer<Socket> handler;

    /** Takes the port. Connections wait until {@link #accept} is called. After a failure, another port can be tried. */
    public synchronized void open(String host, int port) {
        // A browser may try localhost over IPv6 first, where another program could answer on the same port.
        for (InetAddress address : host.equals("localhost") ? resolve("127.0.0.1", "::1") : resolve(host)) {
            try {
                sockets.add(bind(address, sockets.isEmpty() ? port : port()));
            } catch (IOException e) {
                boolean busy = port != 0 && canBind(address);
                if (busy || sockets.isEmpty()) {
                    sockets.forEach(Listener::closeQuietly);
                    sockets.clear();
                    throw new BiuException(busy ? portRefused(port, e) : addressRefused(host, e), e);
                }
            }
        }
        if (handler != null) {
            accept(handler);
        }
    }

    public int port() {
        return sockets.get(0).getLocalPort();
    }

    public InetAddress address() {
        return sockets.get(0).getInetAddress();
    }

    public Executor threads() {
        return threads;
    }

    public synchronized void accept(Consumer<Socket> given) {
        handler = given;
        for (ServerSocket socket : sockets) {
            threads.execute(() -> {
                while (!socket.isClosed()) {
                    acceptOne(socket, given);
                }
            });
        }
    }

    @Override
    public void close() {
        sockets.forEach(Listener::closeQuietly);
        threads.shutdownNow();
        connections.forEach(Listener::closeQuietly);
        try {
            // The port is free only once the accepting threads have let go of it.
            threads.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException ignored) {
            // Nothing more can be done with it.
        }
    }

    private void acceptOne(ServerSocket socket, Consumer<Socket> handler) {
        Socket connection;
        try {
            connection = socket.accept();
        } catch (IOException e) {
            return;
        }
        connections.add(connection);
        try {
            threads.execute(() -> {
                try {
                    handler.accept(connection);
                } finally {
                    connections.remove(connection);
                    closeQuietly(connection);
                }
            });
        } catch (RejectedExecutionException closing) {
            closeQuietly(connection);
        }
    }

    private static List<InetAddress> resolve(String... hosts) {
        List<InetAddress> addresses = new ArrayList<>();
        for (String host : hosts) {
            try {
                addresses.add(InetAddress.getByName(host));
            } catch (UnknownHostException e) {
                throw new BiuException(addressRefused(host, e), e);
            }
        }
        return addresses;
    }

    private static ServerSocket bind(InetAddress address, int port) throws IOException {
        ServerSocket socket = new ServerSocket();
        try {
            socket.bind(new InetSocketAddress(address, port), BACKLOG);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** Tells a refused port from a refused address without reading a message that may be translated. */
    private static boolean canBind(InetAddress address) {
        try {
            bind(address, 0).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static Diagnostic portRefused(int port, IOException cause) {
        int other = port < 1024 || port == 65_535 ? 3000 : port + 1;
        return Diagnostic.error("Cannot listen on port " + port + ": " + Failures.reason(cause) + ".")
                .withRemedy("Stop the program that uses it, or set the parameter port: -Dbiu.port=" + other
                        + " in Maven, --serve " + other + " on the command line. 0 takes any free port.");
    }

    private static Diagnostic addressRefused(String host, IOException cause) {
        return Diagnostic.error("Cannot listen on " + host + ": " + Failures.reason(cause) + ".")
                .withRemedy("Set the parameter host to an address of this machine, or to 0.0.0.0 for all of them.");
    }
}
