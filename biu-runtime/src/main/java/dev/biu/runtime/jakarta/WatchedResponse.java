package dev.biu.runtime.jakarta;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Tells a {@link Body} all that the application does to the response. */
final class WatchedResponse extends HttpServletResponseWrapper {
    private final Body body;
    private boolean hasStream;

    WatchedResponse(HttpServletResponse response, Exchange exchange) {
        super(response);
        this.body = new Body(response, exchange);
    }

    /** The application is done. */
    void end() throws IOException {
        body.end();
    }

    /** The application goes on in another thread, and nothing will tell when it is done. */
    void expectNoEnd() {
        try {
            body.expectNoEnd();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        // The container refuses if the writer is in use, and from now on refuses the writer.
        super.getOutputStream();
        hasStream = true;
        return body;
    }

    /** No server writes a file as text. A container also asks for the writer to close it after a forward. */
    @Override
    public PrintWriter getWriter() throws IOException {
        if (!hasStream) {
            body.end();
        }
        return super.getWriter();
    }

    @Override
    public void flushBuffer() throws IOException {
        if (body.mayCommit()) {
            super.flushBuffer();
        }
    }

    /** Jetty sends its 304 this way. */
    @Override
    public void sendError(int status) throws IOException {
        if (status != SC_NOT_MODIFIED || !body.confirm()) {
            super.sendError(status);
        }
    }

    @Override
    public void sendError(int status, @Nullable String message) throws IOException {
        if (status != SC_NOT_MODIFIED || !body.confirm()) {
            super.sendError(status, message);
        }
    }

    @Override
    public void resetBuffer() {
        super.resetBuffer();
        body.forget();
    }

    @Override
    public void reset() {
        super.reset();
        body.forget();
        body.declare(-1);
        hasStream = false;
    }

    @Override
    public void setContentLength(int length) {
        setContentLengthLong(length);
    }

    @Override
    public void setContentLengthLong(long length) {
        if (body.declare(length)) {
            super.setContentLengthLong(length);
        }
    }

    @Override
    public void setHeader(String name, @Nullable String value) {
        if (passes(name, value)) {
            super.setHeader(name, value);
        }
    }

    @Override
    public void addHeader(String name, @Nullable String value) {
        if (passes(name, value)) {
            super.addHeader(name, value);
        }
    }

    private boolean passes(String name, @Nullable String value) {
        return !"Content-Length".equalsIgnoreCase(name)
                || body.declare(value != null && value.matches("\\d{1,18}") ? Long.parseLong(value) : -1);
    }
}
