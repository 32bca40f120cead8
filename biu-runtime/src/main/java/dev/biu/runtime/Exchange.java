package dev.biu.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One request that a listed file may answer: which files it can be, and what the application gets to see of it. */
final class Exchange {
    private static final List<String> CONDITIONS =
            Arrays.asList("If-None-Match", "If-Modified-Since", "If-Match", "Range");

    final Request request;

    /** A null value hides the header. */
    final Map<String, @Nullable String> changedHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final List<StaticFile> candidates;

    /** The file with the longest path that the URL ends with, or else the one that this URL has given before. */
    private @Nullable StaticFile likeliest;

    private boolean isExact;

    /** The 304 that the application is asked to confirm by a date, so that it need not read the file. */
    @Nullable
    Answer toConfirm;

    /** Whether the application has a cache policy for that file, which it may not repeat in a 304. */
    boolean hasOwnPolicy;

    Exchange(Request request, List<StaticFile> candidates) {
        this.request = request;
        this.candidates = candidates;
        String path = request.path().endsWith("/") ? request.path() + StaticFiles.INDEX : request.path();
        int longest = 0;
        for (StaticFile file : candidates) {
            if (path.endsWith(file.path) && file.path.length() > longest) {
                likeliest = file;
                longest = file.path.length();
            } else if (longest == 0 && sentHere(file) != null) {
                likeliest = file;
            }
        }
        isExact = longest == path.length();
        changeHeaders();
    }

    private History.@Nullable Sent sentHere(StaticFile file) {
        History.Sent last = file.history.last;
        return last != null && last.uri.equals(request.uri()) ? last : null;
    }

    /**
     * The server judges by dates, which a reproducible build makes the same in every release, and it does not know
     * biu's tags. A request that may be for something dynamic keeps its headers.
     */
    private void changeHeaders() {
        boolean isChanged = likeliest != null && likeliest.history.isChanged;
        boolean isOwnUrl = isExact && !isChanged;
        String known = request.header("If-None-Match");
        if (isOwnUrl || Answer.isOurs(known) || hasDateOfFile()) {
            changedHeaders.put("If-None-Match", null);
            changedHeaders.put("If-Modified-Since", null);
        }
        if (isOwnUrl && likeliest != null && likeliest.isCompressed()) {
            changedHeaders.put("Accept-Encoding", null);
        }
        if (!isChanged && Answer.isOurs(request.header("If-Match"))) {
            changedHeaders.put("If-Match", null);
        }
        String resumed = request.header("If-Range");
        if (resumed != null && (isOwnUrl || Answer.isOurs(resumed))) {
            changedHeaders.put("If-Range", null);
            if (likeliest == null || isChanged || !resumed.equals(likeliest.tag)) {
                changedHeaders.put("Range", null);
            }
        }
        if (likeliest != null && Answer.isOurs(known)) {
            askToConfirm(likeliest);
        }
    }

    private void askToConfirm(StaticFile file) {
        History.Sent last = sentHere(file);
        if (last != null) {
            Answer answer = new Answer(file, request, true);
            if (answer.status == Answer.NOT_MODIFIED) {
                toConfirm = answer;
                hasOwnPolicy = last.hasOwnPolicy;
                changedHeaders.put("If-Modified-Since", last.lastModified);
            }
        }
    }

    /** A browser that got a file before the application had biu asks by its date, under any route or prefix. */
    private boolean hasDateOfFile() {
        String since = request.header("If-Modified-Since");
        return since != null && candidates.stream().anyMatch(file -> since.equals(file.history.date));
    }

    /** Returns the answer to a plain GET, if that is a large file as it is, which its own URL has given before. */
    @Nullable
    Answer repeated(long above) {
        if (likeliest == null || likeliest.size <= above || !isExact || !likeliest.history.isVouchedFor()) {
            return null;
        }
        boolean isPlain =
                request.method().equals("GET") && CONDITIONS.stream().allMatch(name -> request.header(name) == null);
        Answer answer = isPlain ? new Answer(likeliest, request, true) : null;
        return answer != null && answer.keepsBody() ? answer : null;
    }

    /** Returns how many bytes tell a response of some length, or of an unknown one. It is 0 if no file can match. */
    int bytesToHold(long length) {
        int most = 0;
        for (StaticFile file : candidates) {
            if (length < 0 || file.size == length) {
                // One byte more shows that a response goes on after a whole file.
                most = Math.max(most, file.headSize + (length < 0 && file.headSize == file.size ? 1 : 0));
            }
        }
        return most;
    }

    /** Returns the file that a response starts like. */
    @Nullable
    StaticFile withHead(long length, byte[] held, int count) {
        StaticFile found = null;
        for (StaticFile file : candidates) {
            boolean fits = (length < 0 || file.size == length) && file.headSize <= count && count <= file.size;
            if (fits && (found == null || file.equals(likeliest)) && !file.history.hasDouble) {
                CRC32 checksum = new CRC32();
                checksum.update(held, 0, file.headSize);
                found = checksum.getValue() == file.headChecksum ? file : found;
            }
        }
        return found;
    }

    /** Returns the file of a response that shows only its length and date, as one to HEAD or Range does. */
    @Nullable
    StaticFile withLength(long length, @Nullable String date) {
        List<StaticFile> found = new ArrayList<>(candidates);
        found.removeIf(file -> file.size != length || file.history.isChanged || file.history.hasDouble);
        if (likeliest != null) {
            return found.contains(likeliest) ? likeliest : null;
        }
        return found.size() == 1 && date != null && date.equals(found.get(0).history.date) ? found.get(0) : null;
    }

    /** @param isChecked whether all of its bytes were seen, so that the date can vouch for them */
    void sent(StaticFile file, @Nullable String date, Answer.Policy policy, boolean isChecked) {
        file.history.isChanged = false;
        file.history.date = date;
        file.history.isSeen = true;
        if (isChecked) {
            file.history.last =
                    date == null ? null : new History.Sent(request.uri(), date, policy == Answer.Policy.OWN);
        }
    }

    /** A login page in the place of a script says nothing about the script. */
    void sentOther(Response response) {
        if (likeliest != null
                && (likeliest.mediaType.equals("text/html")
                        || !String.valueOf(response.header("Content-Type")).startsWith("text/html"))) {
            likeliest.history.isChanged |= isExact;
            likeliest.history.last = null;
        }
    }
}
