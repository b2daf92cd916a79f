package couplet.results;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The operating system's lock on a file, which ends with its process. The file stays. */
final class FolderLock implements AutoCloseable {
  /**
   * Closing any channel to a file drops the process's lock on it, so a held one is never opened.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private final Optional<String> refusal;

  private FolderLock(Path file, FileChannel channel, Optional<String> refusal) {
    this.file = file;
    this.channel = channel;
    this.refusal = refusal;
  }

  /**
   * The lock on a file in a folder that exists, unless somebody has it.
   *
   * @param shared whether it keeps out only writers. The file must then exist, and may be
   *     read-only.
   */
  static Optional<FolderLock> take(Path folder, String name, boolean shared) throws IOException {
    Path file = folder.toRealPath().resolve(name);
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    Optional<FolderLock> lock = Optional.empty();
    try {
      channel =
          shared
              ? FileChannel.open(file, StandardOpenOption.READ)
              : FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      lock = lock(file, channel, shared);
      return lock;
    } finally {
      if (lock.isEmpty()) {
        if (channel != null) {
          channel.close();
        }
        HELD.remove(file);
      }
    }
  }

  private static Optional<FolderLock> lock(Path file, FileChannel channel, boolean shared)
      throws IOException {
    try {
      return channel.tryLock(0, Long.MAX_VALUE, shared) == null
          ? Optional.empty()
          : Optional.of(new FolderLock(file, channel, Optional.empty()));
    } catch (ClosedChannelException | FileLockInterruptionException interrupted) {
      throw interrupted;
    } catch (IOException unsupported) {
      // A lock that somebody holds is no exception, so this file system has none to give.
      return Optional.of(
          new FolderLock(file, channel, Optional.of(String.valueOf(unsupported.getMessage()))));
    }
  }

  /** Why the file system gave no lock, if so. Only runs in this process are then kept out. */
  Optional<String> refusal() {
    return refusal;
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
