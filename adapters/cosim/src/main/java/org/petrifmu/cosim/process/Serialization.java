package org.petrifmu.cosim.process;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Java's serialisation between two processes that run the same jars. It takes any record, a path, an optional value and a view of a collection too, so that requests and results need not promise a serial form.
 */
public final class Serialization {
    private Serialization() {}

    public static byte[] write(Object message) {
        return write(message, UnaryOperator.identity());
    }

    /** Passes every string of the message through {@code rewording}. */
    public static byte[] write(Object message, UnaryOperator<String> rewording) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected Object replaceObject(Object object) {
                return object instanceof String text ? rewording.apply(text) : serialForm(object);
            }
        }) {
            out.writeObject(message);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
        return bytes.toByteArray();
    }

    public static <T> T read(byte[] bytes, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object serialForm(Object object) {
        if (object instanceof Path path) {
            return new PathForm(path.toString());
        }
        if (object instanceof OptionalLong number) {
            return new OptionalLongForm(number.isPresent() ? number.getAsLong() : null);
        }
        if (object instanceof Record record) {
            // Also one that is serializable: Java takes many milliseconds to prepare for each such class.
            return RecordForm.of(record);
        }
        if (object instanceof Serializable) {
            return object;
        }
        if (object instanceof Optional<?> optional) {
            return new OptionalForm(optional.orElse(null));
        }
        if (object instanceof Set<?> view) {
            return new LinkedHashSet<>(view);
        }
        if (object instanceof Collection<?> view) {
            return new ArrayList<>(view);
        }
        return object instanceof Supplier<?> ? Absent.SUPPLIER : object;
    }

    /** What is made on demand stays behind. */
    private enum Absent implements Supplier<Object> {
        SUPPLIER;

        @Override
        public Object get() {
            throw new IllegalStateException("this is known only to the process that it came from");
        }
    }

    private static final class OptionalForm implements Serializable {
        private final @Nullable Object value;

        OptionalForm(@Nullable Object value) {
            this.value = value;
        }

        private Object readResolve() {
            return Optional.ofNullable(value);
        }
    }

    private static final class PathForm implements Serializable {
        private final String name;

        PathForm(String name) {
            this.name = name;
        }

        private Object readResolve() {
            return Path.of(name);
        }
    }

    private static final class OptionalLongForm implements Serializable {
        private final @Nullable Long number;

        OptionalLongForm(@Nullable Long number) {
            this.number = number;
        }

        private Object readResolve() {
            return number == null ? OptionalLong.empty() : OptionalLong.of(number);
        }
    }

    private static final class RecordForm implements Serializable {
        private final Class<?> type;
        private final Object[] values;

        RecordForm(Class<?> type, Object[] values) {
            this.type = type;
            this.values = values;
        }

        static RecordForm of(Record record) {
            RecordComponent[] components = record.getClass().getRecordComponents();
            Object[] values = new Object[components.length];
            try {
                for (int i = 0; i < values.length; i++) {
                    components[i].getAccessor().setAccessible(true);
                    values[i] = components[i].getAccessor().invoke(record);
                }
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(e.getMessage(), e);
            }
            return new RecordForm(record.getClass(), values);
        }

        private Object readResolve() {
            try {
                Constructor<?> constructor = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new));
                constructor.setAccessible(true);
                return constructor.newInstance(values);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(e.getMessage(), e);
            }
        }
    }
}
