package dev.biu.io;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value of {@link Json} into a record, by the names of its components. These may be strings, ints, booleans,
 * records, and lists and optionals of those. One that is absent or of another type is empty, 0 or false. A library for
 * this would take longer to load than a small build does.
 */
public final class JsonRecords {
    private record Shape(RecordComponent[] components, Constructor<?> constructor) {}

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            Constructor<?> only = type.getDeclaredConstructors()[0];
            only.setAccessible(true);
            return new Shape(type.getRecordComponents(), only);
        }
    };

    private JsonRecords() {}

    /** @param type a record with no further constructor */
    public static <R extends Record> R read(@Nullable Object value, Class<R> type) {
        return type.cast(convert(value, type));
    }

    private static Object convert(@Nullable Object value, Type type) {
        if (type instanceof ParameterizedType generic) {
            Type inner = generic.getActualTypeArguments()[0];
            if (generic.getRawType() == Optional.class) {
                return value == null || value == Json.NULL ? Optional.empty() : Optional.of(convert(value, inner));
            }
            List<Object> items = new ArrayList<>();
            for (Object item : Json.array(value)) {
                items.add(convert(item, inner));
            }
            return items;
        }
        if (type == int.class || type == Integer.class) {
            return value instanceof Number number ? number.intValue() : 0;
        }
        if (type == boolean.class) {
            return value instanceof Boolean flag && flag;
        }
        return type == String.class ? Json.string(value) : create(Json.object(value), SHAPES.get((Class<?>) type));
    }

    private static Object create(Map<String, Object> members, Shape shape) {
        Object[] arguments = new Object[shape.components().length];
        for (int i = 0; i < arguments.length; i++) {
            RecordComponent component = shape.components()[i];
            arguments[i] = convert(members.get(component.getName()), component.getGenericType());
        }
        try {
            return shape.constructor().newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
