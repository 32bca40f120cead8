package dev.biu.maven.it;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Draws choices that a seed repeats. */
final class Dice {
    private final Random random;
    private int values;

    Dice(long seed) {
        // Random alone starts alike for neighbouring seeds.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    /** Returns the text, or by chance nothing. */
    String maybe(int chance, String text) {
        return percent(chance) ? text : "";
    }

    String oneOf(String... choices) {
        return oneOf(List.of(choices));
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    List<String> shuffled(List<String> items) {
        List<String> shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, random);
        return shuffled;
    }

    /** Returns a word that no earlier call gave. All are equally long, so an edit never shows in a file's size. */
    String value() {
        values++;
        return "value" + (1000 + values);
    }
}
