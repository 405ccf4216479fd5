package dev.drawdown.local.transfer;

import static java.util.Objects.requireNonNull;

import dev.drawdown.clock.Timekeeper;
import dev.drawdown.store.Exportable;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.zip.GZIPOutputStream;

/** Writes a store to a file, which appears whole or not at all, and which only its owner can read. */
public final class Export {
    private static final int BUFFER_BYTES = 64 * 1024;

    private final Path file;

    private Export(Path file) {
        this.file = file;
    }

    /** Refuses a path that holds something other than an export: a slip must not replace the database itself. */
    public static Export to(Path file) throws IOException {
        if (!Files.exists(file)) {
            Path absolute = file.toAbsolutePath();
            return new Export(requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName()));
        }
        if (!Files.isRegularFile(file) || (Files.size(file) > 0 && !ExportFile.startsAsOne(file))) {
            throw new TransferRefused(file + " exists and is not an export, so it is left alone. Name another file.");
        }
        return new Export(file.toRealPath());
    }

    public Totals write(Exportable database, LongConsumer recordsDone) throws IOException {
        Path folder = requireNonNull(file.getParent());
        // A temporary file is created for its owner alone.
        Path partial = Files.createTempFile(folder, ".drawdown-export-", ".partial");
        partial.toFile().deleteOnExit();
        try {
            Totals totals;
            try (OutputStream plain = Files.newOutputStream(partial);
                    OutputStream out =
                            new BufferedOutputStream(new GZIPOutputStream(plain, BUFFER_BYTES), BUFFER_BYTES)) {
                totals = writeLines(database, out, recordsDone);
            }
            sync(partial, StandardOpenOption.WRITE);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            // The new name is on disk only once its folder is. Windows cannot open a folder.
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                sync(folder, StandardOpenOption.READ);
            }
            return totals;
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static Totals writeLines(Exportable database, OutputStream out, LongConsumer recordsDone) {
        Tally tally = new Tally();
        Consumer<Line> counted = line -> {
            tally.add(line, append(line, out));
            recordsDone.accept(tally.records());
        };
        counted.accept(new Line.Start(Line.FORMAT, Timekeeper.SYSTEM.now().toString()));
        database.export(
                (space, item) -> counted.accept(Line.OfItem.of(space, item)),
                (space, counter) -> counted.accept(Line.OfCounter.of(space, counter)));
        Line.End end = tally.end();
        append(end, out);
        return Totals.of(end);
    }

    private static byte[] append(Line line, OutputStream out) {
        try {
            byte[] bytes = Line.JSON.writeValueAsBytes(line);
            out.write(bytes);
            out.write('\n');
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void sync(Path path, StandardOpenOption mode) throws IOException {
        try (FileChannel channel = FileChannel.open(path, mode)) {
            channel.force(true);
        }
    }
}
