package dev.drawdown.local.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.Base64;

/** The folder behind {@code --data}. What is created here is its owner's alone; what was there keeps its permissions. */
record DataDirectory(Path path) {
    private static final int SECRET_BYTES = 48;

    Path database() {
        return path.resolve("drawdown.db");
    }

    Path masterSecret() {
        return path.resolve("master-secret");
    }

    /** Creates the folder and the master secret, unless they are there. */
    void prepare() {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path, ownerOnly("rwx------"));
            }
            Path secret = masterSecret();
            if (create(secret)) {
                byte[] random = new byte[SECRET_BYTES];
                new SecureRandom().nextBytes(random);
                Files.writeString(
                        secret,
                        Base64.getUrlEncoder().encodeToString(random),
                        StandardOpenOption.WRITE,
                        StandardOpenOption.SYNC);
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** SQLite takes an empty file for a new database, and gives its log the same permissions. */
    Path prepareDatabase() {
        try {
            create(database());
            return database();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** False if it was there already, which is how a process loses a race for it. */
    private boolean create(Path file) throws IOException {
        try {
            Files.createFile(file, ownerOnly("rw-------"));
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    private FileAttribute<?>[] ownerOnly(String permissions) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }

    private CommandFailed unusable(IOException cause) {
        return CommandFailed.of("Cannot use " + path + " as the data directory (--data)", cause);
    }
}
