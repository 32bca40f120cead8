package dev.biu.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of the build's list. It is known by its name and bytes, so the prefix at which a server has it does not matter. */
public final class StaticFile {

    /** From the root of its folder, with a slash in front. */
    public final String path;

    final long size;

    /** How many of its first bytes are held back and checked before anything is sent. */
    final int headSize;

    /** The CRC-32 of those. */
    final long headChecksum;

    /** The CRC-32 of all its bytes. */
    public final long checksum;

    public final String mediaType;

    /** The entity tag of its own bytes. */
    public final String tag;

    /** The smallest first. */
    final List<Copy> copies = new ArrayList<>();

    final History history = new History();

    private final List<String> versions;
    private final String lastingPath;

    /** @param date of the list, which in a reproducible package is that of every file */
    StaticFile(String line, String date, FileList.Resources resources) {
        history.date = date;
        String[] fields = line.split("\t", -1);
        path = fields[0];
        size = Long.parseLong(fields[1]);
        headSize = Integer.parseInt(fields[2]);
        headChecksum = Long.parseLong(fields[3], 16);
        checksum = Long.parseLong(fields[4], 16);

        mediaType = fields[6];
        versions = fields[7].isEmpty() ? Collections.emptyList() : Arrays.asList(fields[7].split(",", -1));
        lastingPath = fields[8];
        tag = Answer.tag(fields[5]);
        for (int i = 9; i < fields.length; i += 2) {
            copies.add(new Copy(fields[i], fields[i + 1], resources));
        }
    }

    /** Tells whether the build has compressed it. */
    boolean isCompressed() {
        return !copies.isEmpty() && !copies.get(0).format.equals(Copy.WEBP);
    }

    /** Tells whether a URL could never stand for other bytes. */
    boolean lastsAt(String urlPath, @Nullable String query) {
        if (!lastingPath.isEmpty() && urlPath.endsWith(lastingPath)) {
            return true;
        }
        for (String parameter : query == null ? new String[0] : query.split("&", -1)) {
            if (parameter.startsWith("v=") && versions.contains(parameter.substring(2))) {
                return true;
            }
        }
        return false;
    }
}
