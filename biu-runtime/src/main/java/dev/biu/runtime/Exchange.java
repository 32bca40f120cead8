package dev.biu.runtime;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One request that a listed file may answer: which files it can be, and what the application gets to see of it. */
final class Exchange {
    final Request request;

    /** A null value hides the header. */
    final Map<String, @Nullable String> changedHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final String path;
    private final List<StaticFile> candidates;
    private final Map<StaticFile, History> histories;

    /** The file with the longest path that the URL ends with. */
    private @Nullable StaticFile likeliest;

    private boolean isExact;

    /** The answer whose date the application is asked to confirm, so that it need not read the file for a 304. */
    private History.@Nullable Sent revalidated;

    Exchange(Request request, List<StaticFile> candidates, Map<StaticFile, History> histories) {
        this.request = request;
        this.path = request.path();
        this.candidates = candidates;
        this.histories = histories;
        String asFile = path.endsWith("/") ? path + StaticFiles.INDEX : path;
        for (StaticFile file : candidates) {
            if (asFile.endsWith(file.path) && (likeliest == null || file.path.length() > likeliest.path.length())) {
                likeliest = file;
                isExact = asFile.length() == file.path.length();
            }
        }
        changeHeaders();
    }

    /**
     * The server judges by dates, which a reproducible build makes the same in every release, and it does not know
     * biu's tags. A request that may be for something dynamic keeps its headers.
     */
    private void changeHeaders() {
        boolean isOwnUrl = likeliest != null && isExact && !history(likeliest).isChanged;
        String known = request.header("If-None-Match");
        if (isOwnUrl || Answer.isOurs(known)) {
            changedHeaders.put("If-None-Match", null);
            changedHeaders.put("If-Modified-Since", null);
        }
        if (isOwnUrl) {
            changedHeaders.put("Accept-Encoding", null);
        }
        if (Answer.isOurs(request.header("If-Match"))) {
            changedHeaders.put("If-Match", null);
        }
        String resumed = request.header("If-Range");
        if (resumed != null && (isOwnUrl || Answer.isOurs(resumed))) {
            changedHeaders.put("If-Range", null);
            if (likeliest == null || !resumed.equals(likeliest.tag)) {
                changedHeaders.put("Range", null);
            }
        }
        // A welcome page is often forwarded to, and then the response is closed before biu sees its status.
        History.Sent last = likeliest == null || known == null || path.endsWith("/") ? null : history(likeliest).last;
        if (likeliest != null
                && last != null
                && last.uri.equals(request.uri())
                && answer(likeliest, last.policy, true).status == Answer.NOT_MODIFIED) {
            revalidated = last;
            changedHeaders.put("If-Modified-Since", last.lastModified);
        }
    }

    /** Returns the answer to the application's 304, if that was to biu's question. */
    @Nullable
    Answer notModified() {
        return likeliest == null || revalidated == null ? null : answer(likeliest, revalidated.policy, true);
    }

    Answer answer(StaticFile file, Answer.Policy policy, boolean isWhole) {
        return new Answer(file, request, policy, isWhole);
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
            if (fits && (found == null || file.equals(likeliest)) && !history(file).hasDouble) {
                CRC32 checksum = new CRC32();
                checksum.update(held, 0, file.headSize);
                found = checksum.getValue() == file.headChecksum ? file : found;
            }
        }
        return found;
    }

    /** Returns the file of a response that shows only its length, as one to HEAD or Range does. */
    @Nullable
    StaticFile withLength(long length) {
        boolean fits = likeliest != null
                && likeliest.size == length
                && !history(likeliest).isChanged
                && !history(likeliest).hasDouble;
        return fits ? likeliest : null;
    }

    void sent(StaticFile file, @Nullable String lastModified, Answer.Policy policy) {
        history(file).isChanged = false;
        history(file).last = lastModified == null ? null : new History.Sent(request.uri(), lastModified, policy);
    }

    /** A login page in the place of a script says nothing about the script. */
    void sentOther(@Nullable String contentType) {
        boolean isPage = contentType != null && contentType.startsWith("text/html");
        if (likeliest != null && (!isPage || likeliest.mediaType.equals("text/html"))) {
            history(likeliest).isChanged |= isExact;
            history(likeliest).last = null;
        }
    }

    History history(StaticFile file) {
        History known = histories.get(file);
        return known != null ? known : histories.computeIfAbsent(file, unused -> new History());
    }
}
