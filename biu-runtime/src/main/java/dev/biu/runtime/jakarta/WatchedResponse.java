package dev.biu.runtime.jakarta;

import dev.biu.runtime.Body;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a {@link Body} all that the application does to the response. */
final class WatchedResponse extends HttpServletResponseWrapper {
    private static final String LENGTH = "Content-Length";
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    private final Body body;
    private final ServletOutputStream stream = new WatchedStream();
    private boolean hasStream;

    WatchedResponse(HttpServletResponse response, Body body) {
        super(response);
        this.body = body;
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        // The container refuses if the writer is in use, and from now on refuses the writer.
        super.getOutputStream();
        hasStream = true;
        return stream;
    }

    /** No server writes a file as text. A container also asks for the writer to close it after a forward. */
    @Override
    public PrintWriter getWriter() throws IOException {
        if (!hasStream) {
            body.end();
        }
        // The container's writer would add its charset to the file's type.
        return !hasStream && body.isComplete() ? new PrintWriter(new StringWriter()) : super.getWriter();
    }

    @Override
    public void flushBuffer() throws IOException {
        if (body.mayCommit()) {
            super.flushBuffer();
        }
    }

    @Override
    public void setStatus(int status) {
        super.setStatus(status);
        unchecked(body::endIfBodiless);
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
        // A forward starts so, and at its end Tomcat closes the response without a word to its wrappers.
        unchecked(body::expectNoEnd);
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
        if (body.allows(LENGTH)) {
            super.setContentLengthLong(length);
            // The container ignores the length of a file that is included.
            body.declare(containsHeader(LENGTH) ? length : -1);
            unchecked(body::endIfBodiless);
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

    @Override
    public void setDateHeader(String name, long date) {
        if (body.allows(name)) {
            super.setDateHeader(name, date);
        }
    }

    private boolean passes(String name, @Nullable String value) {
        if (LENGTH.equalsIgnoreCase(name)
                && value != null
                && NUMBER.matcher(value).matches()) {
            setContentLengthLong(Long.parseLong(value));
            return false;
        }
        return body.allows(name);
    }

    /** Something that writes to the client. */
    interface Step {
        void run() throws IOException;
    }

    static void unchecked(Step step) {
        try {
            step.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class WatchedStream extends ServletOutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            body.write(bytes, offset, count);
        }

        /** Jetty prints in the response's charset, where the API refuses all beyond ISO 8859-1. */
        @Override
        public void print(@Nullable String text) throws IOException {
            if (body.standAside()) {
                getResponse().getOutputStream().print(text);
            } else {
                super.print(text);
            }
        }

        @Override
        public void flush() throws IOException {
            flushBuffer();
        }

        @Override
        public void close() throws IOException {
            body.end();
            getResponse().getOutputStream().close();
        }

        @Override
        public boolean isReady() {
            try {
                return getResponse().getOutputStream().isReady();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            unchecked(() -> {
                body.standAside();
                getResponse().getOutputStream().setWriteListener(listener);
            });
        }
    }
}
