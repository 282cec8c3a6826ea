package org.petrifmu.io.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;

/** Words a failed file operation for the user. */
public final class FileErrors {
    private FileErrors() {}

    public static BadInputException of(Path path, String message) {
        return new BadInputException(Code.FILE_ACCESS, Location.of(path.toString()), "", message);
    }

    public static BadInputException of(Path path, String failure, IOException cause) {
        BadInputException error = of(path, failure + ": " + reason(cause));
        error.initCause(cause);
        return error;
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        return String.valueOf(
                e instanceof FileSystemException system && system.getReason() != null
                        ? system.getReason()
                        : e.getMessage());
    }
}
