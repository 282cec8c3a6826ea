package org.petrifmu.spark.host;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Loads petrifmu and its libraries apart from Spark's class path, which has other releases of Jackson, Log4j, Commons
 * and more. Only Spark's own classes and this package are seen from both sides, so this package knows no other of ours.
 */
final class Isolation extends URLClassLoader {
    private static final String SHARED = Isolation.class.getPackageName() + ".";

    static {
        registerAsParallelCapable();
    }

    Isolation(List<Path> jars) throws IOException {
        super("petrifmu", urls(jars), ClassLoader.getPlatformClassLoader());
    }

    private static URL[] urls(List<Path> jars) throws IOException {
        URL[] urls = new URL[jars.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = jars.get(i).toUri().toURL();
        }
        return urls;
    }

    /** An instance of a class on the inside, to be used through an interface that both sides know. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <T> T create(String simpleName) {
        try {
            return (T) loadClass("org.petrifmu.spark." + simpleName)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the jars of petrifmu are not of one build", e);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        return Stream.of(SHARED, "org.apache.spark.", "scala.").anyMatch(name::startsWith)
                ? Isolation.class.getClassLoader().loadClass(name)
                : super.findClass(name);
    }
}
