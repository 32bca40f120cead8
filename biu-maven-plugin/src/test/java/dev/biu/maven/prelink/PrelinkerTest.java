package dev.biu.maven.prelink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

class PrelinkerTest {

    /** Every form of lambda and of record component, whose results must not depend on who links them. */
    public static final class Sample implements Supplier<List<Object>> {

        private int calls;

        record Parts(int number, long wide, double real, boolean flag, char letter, String text) {}

        interface WithDefault {
            default Supplier<String> greeting(String name) {
                return () -> toString().isEmpty() ? "" : "hello " + name;
            }
        }

        private int next() {
            return ++calls;
        }

        private static Runnable constant() {
            return () -> {};
        }

        @Override
        public List<Object> get() {
            long wide = 1L << 40;
            double real = 0.5;
            char letter = 'x';
            LongSupplier captures = () -> wide + (long) (real * 2) + letter + next();
            Supplier<Integer> boxes = this::next;
            ToLongFunction<String> widens = String::length;
            ToIntFunction<Character> unboxes = Math::abs;
            BiFunction<Long, Integer, Long> adds = Long::sum;
            Function<String, StringBuilder> constructs = StringBuilder::new;
            IntFunction<String[]> arrays = String[]::new;
            List<String> added = new ArrayList<>();
            Consumer<String> drops = added::add;
            drops.accept("dropped");
            Parts parts = new Parts(1, wide, Double.NaN, true, letter, null);
            return List.of(
                    captures.getAsLong(),
                    boxes.get(),
                    widens.applyAsLong("four"),
                    unboxes.applyAsInt('a'),
                    adds.apply(wide, 2),
                    constructs.andThen(StringBuilder::reverse).apply("ab").toString(),
                    arrays.apply(3).length,
                    added,
                    new WithDefault() {}.greeting("you").get(),
                    constant() == constant(),
                    parts.hashCode(),
                    parts.equals(new Parts(1, wide, Double.NaN, true, letter, null)),
                    parts.equals(new Parts(1, wide, Double.NaN, true, letter, "")),
                    parts.equals(added));
        }
    }

    @Test
    void linkedCodeGivesTheSameResultsWithoutTheJvmsFactories() throws Exception {
        Prelinker linker = new Prelinker();
        Map<String, byte[]> classes = new HashMap<>();
        for (Class<?> member : PrelinkerTest.class.getNestMembers()) {
            String name = member.getName().replace('.', '/');
            try (InputStream in = member.getResourceAsStream("/" + name + ".class")) {
                classes.put(name, linker.link(in.readAllBytes()));
            }
        }
        classes.putAll(linker.generated());
        ClassLoader loader = new ClassLoader(null) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                byte[] bytes = classes.get(name.replace('.', '/'));
                return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
            }
        };

        Supplier<?> linked = (Supplier<?>)
                loader.loadClass(Sample.class.getName()).getConstructor().newInstance();

        assertThat(linked.get()).isEqualTo(new Sample().get());
        assertThat(linker.generated()).containsKey("dev/biu/maven/prelink/Lambdas$java_util_function_LongSupplier");
    }
}
