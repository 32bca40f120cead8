package dev.biu.dev.serve;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/**
 * The URLs of the server.
 *
 * @param host as the user named it
 * @param bound what that name stands for
 */
record Addresses(String host, InetAddress bound, int port, String mount) {

    URI local() {
        return urlAt(bound.isAnyLocalAddress() || host.isBlank() ? "localhost" : host);
    }

    List<String> describe(List<Backend> backends) {
        List<String> lines = new ArrayList<>();
        lines.add("Local:    " + local());
        if (bound.isAnyLocalAddress()) {
            networkAddresses().forEach(address -> lines.add("Network:  " + urlAt(address.getHostAddress())));
        }
        backends.forEach(backend ->
                lines.add("Proxy:    " + backend.prefix() + "/ -> " + backend.origin() + backend.basePath() + "/"));
        return lines;
    }

    private URI urlAt(String name) {
        return URI.create("http://" + (name.matches("[^\\[]*:.*") ? "[" + name + "]" : name) + ":" + port + mount);
    }

    private static List<InetAddress> networkAddresses() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> address instanceof Inet4Address && !address.isLoopbackAddress())
                    .toList();
        } catch (SocketException e) {
            return List.of();
        }
    }
}
