package org.petrifmu.application.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Java's serialisation between two processes that run the same jars. It takes any record, a path and an optional
 * number too, so that requests and results need not promise a serial form.
 */
final class Serialization {
    private Serialization() {}

    static byte[] write(Object message) {
        return write(message, UnaryOperator.identity());
    }

    /** Passes every string of the message through {@code rewording}. */
    static byte[] write(Object message, UnaryOperator<String> rewording) {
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

    static <T> T read(byte[] bytes, Class<T> type) {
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
            return new OptionalForm(number.isPresent() ? number.getAsLong() : null);
        }
        return object instanceof Record record && !(object instanceof Serializable) ? RecordForm.of(record) : object;
    }

    private record PathForm(String name) implements Serializable {
        private Object readResolve() {
            return Path.of(name);
        }
    }

    private record OptionalForm(@Nullable Long number) implements Serializable {
        private Object readResolve() {
            return number == null ? OptionalLong.empty() : OptionalLong.of(number);
        }
    }

    private record RecordForm(Class<?> type, Object[] values) implements Serializable {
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
