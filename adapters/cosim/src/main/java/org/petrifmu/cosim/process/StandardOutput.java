package org.petrifmu.cosim.process;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * The process's standard output, kept for ourselves: once an FMU is loaded, what native code prints there goes to
 * standard error. Many FMUs print banners, which would spoil a JSON document. On Windows it changes nothing.
 */
public final class StandardOutput extends OutputStream {
    private static boolean reserved;

    /** The descriptor of the true standard output once it has moved, else negative. */
    private static volatile int moved = -1;

    private StandardOutput() {}

    /** For the command line only: a program that uses us as a library keeps its descriptors. */
    public static synchronized OutputStream reserve() {
        reserved = true;
        return new StandardOutput();
    }

    static synchronized boolean isReserved() {
        return reserved;
    }

    public static synchronized void beforeNativeCode() {
        if (reserved && moved < 0 && !Platform.isWindows()) {
            System.out.flush();
            moved = function("dup").invokeInt(new Object[] {1});
            if (moved >= 0) {
                function("dup2").invokeInt(new Object[] {2, 1});
            }
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (moved < 0) {
            System.out.write(bytes, offset, length);
            System.out.flush();
            return;
        }
        for (int done = 0; done < length; ) {
            byte[] rest = Arrays.copyOfRange(bytes, offset + done, offset + length);
            int written = function("write").invokeInt(new Object[] {moved, rest, new NativeLong(rest.length)});
            if (written <= 0) {
                throw new IOException("standard output takes no more");
            }
            done += written;
        }
    }

    private static Function function(String name) {
        return NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction(name);
    }
}
