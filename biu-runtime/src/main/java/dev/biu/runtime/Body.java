package dev.biu.runtime;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Holds back the start of a response until it shows whether it is a listed file, and then sends the right answer. */
public final class Body {
    private static final int PARTIAL_CONTENT = 206;

    private static final byte[] NOTHING = {};

    private enum State {
        /** Nothing is written yet. */
        NEW,
        HOLDING,
        /** It starts like a file whose copy is to be sent, so the rest is only checked. */
        CHECKING,
        /** The application's bytes go to the client. */
        PASSING,
        /** biu has answered, and the application's bytes go nowhere. */
        ANSWERED
    }

    private final Response response;
    private final Exchange exchange;
    private final ResponseHeaders headers;

    /** Whether the URL has a file's name. */
    private final boolean isNamed;

    private final CRC32 checksum = new CRC32();
    private byte[] held = NOTHING;
    private State state = State.NEW;

    /** The Content-Length, or -1. */
    private long length = -1;

    private boolean hasEnd = true;
    private long written;
    private int bytesToHold;
    private int heldCount;

    /** What is sent if the bytes, or the date of a file that goes unseen, are right. */
    private @Nullable Answer pending;

    private boolean hasNewHeaders;

    Body(Response response, Exchange exchange, boolean isNamed) {
        this.isNamed = isNamed;
        this.response = response;
        this.exchange = exchange;
        this.headers = new ResponseHeaders(response);
    }

    /** Notes the Content-Length. A second one may be that of an included file, which the container ignores. */
    public void declare(long declared) {
        if (state == State.NEW) {
            if (length >= 0 && declared >= 0 && declared != length && response.status() == Answer.OK) {
                state = State.PASSING;
            }
            length = declared;
        }
    }

    /** Tells whether a header is still the application's to set. */
    public boolean allows(String header) {
        return !hasNewHeaders
                || !("ETag".equalsIgnoreCase(header)
                        || "Last-Modified".equalsIgnoreCase(header)
                        || (state == State.ANSWERED && "Content-Length".equalsIgnoreCase(header)));
    }

    /** Returns the request headers that the application must see otherwise. A null value hides one. */
    public Map<String, @Nullable String> changedHeaders() {
        return exchange.changedHeaders;
    }

    public void write(byte[] bytes, int offset, int count) throws IOException {
        if (state == State.NEW) {
            begin();
        }
        int taken = 0;
        if (state == State.HOLDING) {
            taken = Math.min(count, bytesToHold - heldCount);
            if (heldCount + taken > held.length) {
                held = Arrays.copyOf(held, length < 0 ? Math.min(bytesToHold, 2 * (heldCount + taken)) : bytesToHold);
            }
            System.arraycopy(bytes, offset, held, heldCount, taken);
            heldCount += taken;
            if (heldCount == bytesToHold) {
                identify();
            }
        }
        if (state == State.CHECKING) {
            check(bytes, offset + taken, count - taken);
            if (written == length) {
                end();
            }
        } else if (state == State.PASSING && count > taken) {
            response.write(bytes, offset + taken, count - taken);
        }
    }

    private void check(byte[] bytes, int offset, int count) {
        checksum.update(bytes, offset, count);
        written += count;
    }

    private void begin() throws IOException {
        state = State.PASSING;
        if (response.isCommitted()) {
            return;
        }
        String range = response.status() == PARTIAL_CONTENT ? response.header("Content-Range") : null;
        if (range != null && range.matches("bytes \\d+-\\d+/\\d{1,18}")) {
            answerUnseen(Long.parseLong(range.substring(range.indexOf('/') + 1)), false);
        } else if (response.status() == Answer.OK && (length >= 0 || (hasEnd && mayBeFile()))) {
            bytesToHold = exchange.bytesToHold(length);
            if (bytesToHold == 0) {
                exchange.sentOther(response);
            } else {
                state = State.HOLDING;
            }
        }
    }

    /** A dynamic page is not held back on a guess. Behind a filter, an older Jetty tells a file's date but no length. */
    private boolean mayBeFile() {
        return isNamed || response.header("Last-Modified") != null;
    }

    private void identify() throws IOException {
        StaticFile file = response.status() == Answer.OK ? exchange.withHead(length, held, heldCount) : null;
        if (file == null) {
            exchange.sentOther(response);
            pass();
            return;
        }
        Answer answer = new Answer(file, exchange.request, true);
        if (file.size == file.headSize) {
            length = file.size;
            answer(answer, true);
        } else if (answer.keepsBody()) {
            answer(answer, false);
        } else {
            state = State.CHECKING;
            pending = answer;
            check(held, 0, heldCount);
            letGo();
        }
    }

    /** The application has written all that it will. */
    public void end() throws IOException {
        if (state == State.PASSING || state == State.ANSWERED) {
            return;
        }
        if (response.isCommitted()) {
            // An error or a redirect has taken the place of what is held.
            state = State.PASSING;
        } else if (state == State.NEW) {
            endWithoutBytes();
        } else if (state == State.HOLDING) {
            identify();
        }
        if (state == State.CHECKING && pending != null) {
            if (written == pending.file.size && checksum.getValue() == pending.file.checksum) {
                answer(pending, true);
            } else {
                askAgain(pending.file);
            }
        }
    }

    /** Where no end will be told, the status of a 304 or the length for a HEAD is the application's last word. */
    public void endIfBodiless() throws IOException {
        if (!hasEnd && state == State.NEW && (response.status() == Answer.NOT_MODIFIED || (length >= 0 && isHead()))) {
            end();
        }
    }

    /** Tells whether the server may send a file of more than some size past biu, and then call {@link #endUnseen}. */
    public boolean mayGoUnseen(long above) {
        pending = state == State.NEW ? exchange.repeated(above) : null;
        return pending != null;
    }

    /** The date vouches for the bytes. With another date, they are looked at next time. */
    public void endUnseen(long size) throws IOException {
        state = State.PASSING;
        length = size;
        String date = response.header("Last-Modified");
        Answer answer = Objects.requireNonNull(pending);
        if (size == answer.file.size && date != null && date.equals(answer.file.history.date)) {
            send(answer, headers.policy());
        } else {
            answer.file.history.isSeen = false;
        }
    }

    /** Tells whether biu has answered in full. */
    public boolean isComplete() {
        return hasNewHeaders && (state == State.ANSWERED || isHead());
    }

    private boolean isHead() {
        return exchange.request.method().equals("HEAD");
    }

    private void endWithoutBytes() throws IOException {
        state = State.PASSING;
        if (response.status() == Answer.NOT_MODIFIED) {
            confirm();
        } else if (response.status() == Answer.OK && (length == 0 || isHead())) {
            answerUnseen(length, true);
        }
    }

    /** Takes the application's 304, and tells whether that was to biu's question. */
    public boolean confirm() throws IOException {
        Answer confirmed = exchange.toConfirm;
        if (confirmed != null) {
            send(confirmed, exchange.hasOwnPolicy ? Answer.Policy.OWN : headers.policy());
        }
        return confirmed != null;
    }

    private void answerUnseen(long size, boolean isWhole) throws IOException {
        StaticFile file = exchange.withLength(size, response.header("Last-Modified"));
        if (file != null) {
            send(new Answer(file, exchange.request, isWhole), headers.policy());
        }
    }

    private void answer(Answer answer, boolean isChecked) throws IOException {
        Answer.Policy policy = headers.policy();
        exchange.sent(answer.file, response.header("Last-Modified"), policy, isChecked);
        send(answer, policy);
    }

    private void send(Answer answer, Answer.Policy policy) throws IOException {
        byte[] copy = answer.body;
        headers.apply(answer, policy, copy == null ? length : copy.length);
        hasNewHeaders = true;
        if (answer.keepsBody()) {
            pass();
            return;
        }
        state = State.ANSWERED;
        letGo();
        if (copy != null && !isHead()) {
            response.write(copy, 0, copy.length);
        }
    }

    /** The application's bytes are gone, so the client fetches them anew, and this file is left alone from now on. */
    private void askAgain(StaticFile file) {
        file.history.hasDouble = true;
        hasNewHeaders = true;
        state = State.ANSWERED;
        String uri = exchange.request.uri();
        String query = exchange.request.query();
        // A relative URL is right behind any proxy.
        headers.redirect("./" + uri.substring(uri.lastIndexOf('/') + 1) + (query == null ? "" : "?" + query));
    }

    /** Lets all go to the client as the application writes it, and tells whether that is still possible. */
    public boolean standAside() throws IOException {
        if (state == State.NEW || state == State.HOLDING) {
            pass();
        }
        return state == State.PASSING;
    }

    private void pass() throws IOException {
        state = State.PASSING;
        if (heldCount > 0) {
            response.write(held, 0, heldCount);
            letGo();
        }
    }

    private void letGo() {
        held = NOTHING;
        heldCount = 0;
    }

    /** The application wants the client to have what it has written. Only the middle of a file can wait. */
    public boolean mayCommit() throws IOException {
        if (state == State.NEW) {
            end();
        } else if (state == State.HOLDING && length < 0) {
            pass();
        }
        return state == State.PASSING || state == State.ANSWERED;
    }

    /** The rest may be written past biu, or with no word of its end, so what was written before cannot wait for it. */
    public void expectNoEnd() throws IOException {
        hasEnd = false;
        if (state == State.HOLDING) {
            pass();
        } else if (state == State.CHECKING) {
            askAgain(Objects.requireNonNull(pending).file);
        }
    }

    /** The application takes back what it has written. */
    public void forget() {
        if (state == State.HOLDING || state == State.CHECKING) {
            state = State.NEW;
            letGo();
            checksum.reset();
            written = 0;
        }
    }
}
