package dev.biu.runtime;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Holds back the start of a response until it shows whether it is a listed file, and then sends the right answer. */
public final class Body {
    private static final int PARTIAL_CONTENT = 206;
    private static final int TEMPORARY_REDIRECT = 307;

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
    private final CRC32 checksum = new CRC32();
    private byte[] held = NOTHING;
    private State state = State.NEW;

    /** The Content-Length, or -1. */
    private long length = -1;

    private boolean hasEnd = true;
    private long written;
    private int bytesToHold;
    private int heldCount;
    private @Nullable StaticFile checked;

    Body(Response response, Exchange exchange) {
        this.response = response;
        this.exchange = exchange;
        this.headers = new ResponseHeaders(response);
    }

    /** Notes the Content-Length, and tells whether that is still the application's to set. */
    public boolean declare(long declared) {
        length = declared;
        return state != State.ANSWERED;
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
        } else if (response.status() == Answer.OK && (hasEnd || length >= 0)) {
            bytesToHold = exchange.bytesToHold(length);
            if (bytesToHold == 0) {
                exchange.sentOther(response.header("Content-Type"));
            } else {
                state = State.HOLDING;
            }
        }
    }

    private void identify() throws IOException {
        StaticFile file = response.status() == Answer.OK ? exchange.withHead(length, held, heldCount) : null;
        if (file == null) {
            exchange.sentOther(response.header("Content-Type"));
            pass();
        } else if (file.size == file.headSize) {
            length = file.size;
            answer(file);
        } else if (exchange.answer(file, Answer.Policy.OWN, true).keepsBody()) {
            answer(file);
        } else {
            state = State.CHECKING;
            checked = file;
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
        if (state == State.CHECKING && checked != null) {
            if (written == checked.size && checksum.getValue() == checked.checksum) {
                answer(checked);
            } else {
                askAgain(checked);
            }
        }
    }

    private void endWithoutBytes() throws IOException {
        state = State.PASSING;
        if (response.status() == Answer.NOT_MODIFIED) {
            confirm();
        } else if (response.status() == Answer.OK
                && (length == 0 || exchange.request.method().equals("HEAD"))) {
            answerUnseen(length, true);
        }
    }

    /** Takes the application's 304, and tells whether that was to biu's question. */
    public boolean confirm() throws IOException {
        Answer confirmed = exchange.notModified();
        if (confirmed != null) {
            send(confirmed);
        }
        return confirmed != null;
    }

    private void answerUnseen(long size, boolean isWhole) throws IOException {
        StaticFile file = exchange.withLength(size);
        if (file != null) {
            send(exchange.answer(file, headers.policy(), isWhole));
        }
    }

    private void answer(StaticFile file) throws IOException {
        Answer.Policy policy = headers.policy();
        exchange.sent(file, response.header("Last-Modified"), policy);
        send(exchange.answer(file, policy, true));
    }

    private void send(Answer answer) throws IOException {
        byte[] copy = answer.body;
        headers.apply(answer, copy == null ? length : copy.length);
        if (answer.keepsBody()) {
            pass();
            return;
        }
        state = State.ANSWERED;
        letGo();
        if (copy != null && !exchange.request.method().equals("HEAD")) {
            response.write(copy, 0, copy.length);
        }
    }

    /** The application's bytes are gone, so the client fetches them anew, and this file is left alone from now on. */
    private void askAgain(StaticFile file) {
        exchange.history(file).hasDouble = true;
        state = State.ANSWERED;
        String uri = exchange.request.uri();
        String query = exchange.request.query();
        Map<String, List<String>> redirect = new HashMap<>();
        redirect.put("Cache-Control", Collections.singletonList("no-store"));
        // A relative URL is right behind any proxy.
        redirect.put(
                "Location",
                Collections.singletonList(
                        "./" + uri.substring(uri.lastIndexOf('/') + 1) + (query == null ? "" : "?" + query)));
        response.replace(TEMPORARY_REDIRECT, redirect);
    }

    /** Lets all go to the client as the application writes it. */
    public void pass() throws IOException {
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

    /** Without a length, nothing would tell when to let go of the bytes. */
    public void expectNoEnd() throws IOException {
        hasEnd = false;
        if (state == State.HOLDING && length < 0) {
            pass();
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
