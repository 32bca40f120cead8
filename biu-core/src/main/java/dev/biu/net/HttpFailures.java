package dev.biu.net;

import dev.biu.io.Failures;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** Puts refusals and broken connections into words, and tells which of them deserve another try. */
final class HttpFailures {

    private HttpFailures() {}

    static DownloadException refusal(String who, int status, @Nullable String retryAfter) {
        if (status == 407) {
            return new DownloadException(
                    "the proxy answered 407", status, "Check the proxy's user name and password.", null);
        }
        boolean passing = status == 408 || status == 429 || status >= 500;
        return new DownloadException(
                who + " answered " + status,
                status,
                passing ? "Try again later." : null,
                passing ? delay(retryAfter) : null);
    }

    static DownloadException explain(IOException failure, Duration timeout) {
        if (failure instanceof DownloadException known) {
            return known;
        }
        DownloadException explained = describe(failure, timeout);
        explained.initCause(failure);
        return explained;
    }

    private static DownloadException describe(IOException failure, Duration timeout) {
        if (failure.getCause() instanceof CertificateException) {
            return DownloadException.lasting(
                    "the server's certificate is not trusted (" + failure.getMessage() + ")",
                    "Add its authority to the JDK's trust store, or for npm packages name it with cafile in .npmrc.");
        }
        if (failure instanceof UnknownHostException) {
            return DownloadException.lasting(
                    "the host " + failure.getMessage() + " is unknown", "Check the network and the proxy settings.");
        }
        if (failure instanceof SocketTimeoutException) {
            return DownloadException.passing("it timed out after " + timeout.toMillis() / 1000.0 + " s of silence");
        }
        if (failure instanceof ConnectException) {
            return DownloadException.passing("no connection could be made (" + failure.getMessage() + ")");
        }
        return DownloadException.passing("the connection was cut"
                + (failure instanceof EOFException ? "" : " (" + Failures.reason(failure) + ")"));
    }

    /** Retry-After holds seconds or a date. */
    private static Duration delay(@Nullable String retryAfter) {
        if (retryAfter == null) {
            return Duration.ZERO;
        }
        if (retryAfter.matches("[0-9]{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(retryAfter));
        }
        try {
            return Duration.between(
                    Instant.now(), ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }
}
