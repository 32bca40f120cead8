package dev.biu.source.text;

/** The {@code mappings} field of a source map: segments of base-64 VLQ numbers, each relative to the one before. */
final class Mappings {

    private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    private static final int[] VALUES = new int[128];

    static {
        for (int i = 0; i < DIGITS.length(); i++) {
            VALUES[DIGITS.charAt(i)] = i;
        }
    }

    private Mappings() {}

    /** Walks the segments in order. */
    static final class Reader {
        /** Generated column, source, original line, original column and name, all absolute. */
        final int[] fields = new int[5];

        int fieldCount;
        int line;

        private final String text;
        private int position;

        Reader(String text) {
            this.text = text;
        }

        boolean next() {
            while (position < text.length() && isSeparator(text.charAt(position))) {
                if (text.charAt(position++) == ';') {
                    line++;
                    fields[0] = 0;
                }
            }
            fieldCount = 0;
            while (position < text.length() && !isSeparator(text.charAt(position))) {
                fields[fieldCount++] += number();
            }
            return fieldCount > 0;
        }

        private int number() {
            int value = 0;
            int digit;
            int shift = 0;
            do {
                digit = VALUES[text.charAt(position++)];
                value |= (digit & 31) << shift;
                shift += 5;
            } while ((digit & 32) != 0);
            return (value & 1) == 0 ? value >>> 1 : -(value >>> 1);
        }

        private static boolean isSeparator(char c) {
            return c == ',' || c == ';';
        }
    }

    /** Takes segments in order of generated position. */
    static final class Writer {
        private final StringBuilder out = new StringBuilder();
        private final int[] previous = new int[5];
        private int line;
        private boolean lineIsEmpty = true;

        void add(int generatedLine, int generatedColumn, int[] fields, int fieldCount) {
            for (; line < generatedLine; line++) {
                out.append(';');
                previous[0] = 0;
                lineIsEmpty = true;
            }
            if (!lineIsEmpty) {
                out.append(',');
            }
            lineIsEmpty = false;
            for (int i = 0; i < fieldCount; i++) {
                int value = i == 0 ? generatedColumn : fields[i];
                number(value - previous[i]);
                previous[i] = value;
            }
        }

        private void number(int value) {
            int rest = value < 0 ? (-value << 1) | 1 : value << 1;
            do {
                int digit = rest & 31;
                rest >>>= 5;
                out.append(DIGITS.charAt(rest == 0 ? digit : digit | 32));
            } while (rest != 0);
        }

        @Override
        public String toString() {
            return out.toString();
        }
    }
}
