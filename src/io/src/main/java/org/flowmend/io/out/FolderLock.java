package org.flowmend.io.out;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.flowmend.core.run.InputException;

/** Lets one run at a time write a result. Two updates at once would each leave out the other's records. */
public final class FolderLock implements Closeable {
    /** Closing any channel of a file ends this process's lock on it, so its own threads must not get as far as opening one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path real;
    private final FileChannel channel;

    /** Locks {@code file}, or refuses at once because another run is writing {@code result}. */
    public FolderLock(Path file, Path result) throws IOException {
        real = Objects.requireNonNull(file.toAbsolutePath().getParent())
                .toRealPath()
                .resolve(file.getFileName());
        InputException busy = new InputException("Another update of " + result
                + " is running, or another run is writing it. Try again when it has ended.");
        if (!HELD.add(real)) {
            throw busy;
        }
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            HELD.remove(real);
            throw e;
        }
        if (!locked()) {
            close();
            throw busy;
        }
    }

    private boolean locked() {
        try {
            return channel.tryLock() != null;
        } catch (IOException e) {
            // Some network file systems have no locks, and must still be written to.
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            channel.close();
            HELD.remove(real);
        }
    }
}
