package org.petrifmu.io.text;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.log.Log;

/**
 * The one way in for text files. The text comes without a byte-order mark and with {@code \n} for every line end. A
 * file that is missing, unreadable, binary or of unclear encoding is a {@link BadInputException}. Reading a file as
 * Windows-1252 is a guess, and so a warning: in the caller's diagnostics, or else in the log.
 */
public final class TextFile {
    /** The most that is held in memory. {@link #open} streams a regular file of any size. */
    public static final int MOST_BYTES = 32 << 20;

    private TextFile() {}

    public static String read(Path file) {
        return read(file, TextFile::log);
    }

    public static String read(Path file, Diagnostics diagnostics) {
        return read(file, warningsTo(diagnostics));
    }

    /** For a format that may state its own encoding. If it does not, {@link #decode(Path, byte[], Diagnostics)} follows. */
    public static byte[] bytes(Path file) {
        try (InputStream in = inMemory(file).open()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static String decode(Path file, byte[] bytes, Diagnostics diagnostics) {
        return text(file, bytes, warningsTo(diagnostics));
    }

    private static String read(Path file, Consumer<Diagnostic> warnings) {
        return text(file, bytes(file), warnings);
    }

    private static String text(Path file, byte[] bytes, Consumer<Diagnostic> warnings) {
        try (Reader reader = decode(file, () -> new ByteArrayInputStream(bytes), warnings)) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static BufferedReader open(Path file) {
        return open(file, TextFile::log);
    }

    public static BufferedReader open(Path file, Diagnostics diagnostics) {
        return open(file, warningsTo(diagnostics));
    }

    private static BufferedReader open(Path file, Consumer<Diagnostic> warnings) {
        try {
            // Finding the encoding takes a pass of its own, and a pipe can be read only once.
            Encoding.Bytes bytes = Files.isRegularFile(file) ? () -> Files.newInputStream(file) : inMemory(file);
            return new BufferedReader(decode(file, bytes, warnings));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Says in a user's words why a file could not be read. */
    public static BadInputException unreadable(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return refusal(file, "no such file");
        }
        if (cause instanceof AccessDeniedException) {
            return refusal(file, "no permission to read this file");
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return refusal(file, "cannot be read: " + reason);
    }

    private static Encoding.Bytes inMemory(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw refusal(file, "is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw refusal(file, "is larger than the limit of " + (MOST_BYTES >> 20) + " MiB");
            }
            return () -> new ByteArrayInputStream(bytes);
        }
    }

    private static Reader decode(Path file, Encoding.Bytes bytes, Consumer<Diagnostic> warnings) throws IOException {
        InputFiles.opened(file);
        Encoding encoding = Encoding.detect(file.toString(), bytes, warnings);
        Log.info("reading {} as {}", file, encoding.charset());
        return new LineEndReader(new InputStreamReader(
                encoding.skipMark(bytes), encoding.charset().newDecoder()));
    }

    private static BadInputException refusal(Path file, String message) {
        return new BadInputException(Code.FILE_ACCESS, Location.of(file.toString()), "", message);
    }

    private static Consumer<Diagnostic> warningsTo(Diagnostics diagnostics) {
        return diagnostics::warning;
    }

    private static void log(Diagnostic warning) {
        Log.warn("{}", warning);
    }
}
