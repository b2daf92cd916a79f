package couplet.participant;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.stream.Stream;

/** Files on disk, also under paths that were written on another system. */
record LocalFiles(Path directory) implements InputFiles {
  @Override
  public byte[] read(String path) throws IOException {
    return read(path, Limit.FILE_BYTES);
  }

  @Override
  public byte[] read(String path, Limit size) throws IOException {
    Path file = locate(path);
    if (Files.isRegularFile(file)) {
      checkSize(Files.size(file), size);
      return Files.readAllBytes(file);
    }
    Limit bound = size.most() < Limit.STREAM_BYTES.most() ? size : Limit.STREAM_BYTES;
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(bound.most() + 1);
      checkSize(bytes.length, bound);
      return bytes;
    }
  }

  static void checkSize(long bytes, Limit size) throws IOException {
    if (bytes > size.most()) {
      throw new IOException("it is too large: " + size.rule());
    }
  }

  /** Windows writes backslashes, and macOS keeps an accent apart from its letter. */
  private Path locate(String path) {
    String slashed = path.replace('\\', '/');
    return Stream.of(path, slashed, Normalizer.normalize(slashed, Normalizer.Form.NFD))
        .map(directory::resolve)
        .filter(Files::exists)
        .findFirst()
        .orElseGet(() -> directory.resolve(path));
  }
}
