package org.petrifmu.cli;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.petrifmu.application.Program;

/**
 * While open, turns the first Ctrl-C or termination signal into a request to stop; a second ends the program as usual.
 * A shutdown hook would not do: it runs beside the hooks that remove drafts and unpacked FMUs, and cannot choose the
 * exit code. The JDK's only API for signals is unsupported, hence the reflection; without it a signal ends the program.
 */
final class Interruption implements AutoCloseable {
    private final Map<String, Object> previous = new ConcurrentHashMap<>();
    private volatile boolean requested;

    Interruption() {
        try {
            Class<?> type = Class.forName("sun.misc.SignalHandler");
            Object handler = Proxy.newProxyInstance(
                    Interruption.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                        if (method.getDeclaringClass() == Object.class) {
                            return method.invoke(this, arguments);
                        }
                        requested = true;
                        close();
                        return null;
                    });
            for (String signal : List.of("INT", "TERM")) {
                previous.put(signal, install(signal, handler));
            }
        } catch (ReflectiveOperationException e) {
            Program.log("signals cannot be caught: " + e);
        }
    }

    boolean requested() {
        return requested;
    }

    @Override
    public synchronized void close() {
        try {
            for (Map.Entry<String, Object> entry : previous.entrySet()) {
                install(entry.getKey(), entry.getValue());
            }
            previous.clear();
        } catch (ReflectiveOperationException e) {
            Program.log("signals cannot be restored: " + e);
        }
    }

    /** Returns the handler before. */
    private static Object install(String name, Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        return signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
                .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }
}
