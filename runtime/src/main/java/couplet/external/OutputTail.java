package couplet.external;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads all that a program prints, so that it never waits for a reader, and keeps the end. */
final class OutputTail {
  private static final int CHARACTERS = 4000;
  private static final int LINES = 20;
  private static final long WAIT_MILLISECONDS = 1000;

  private final StringBuilder tail = new StringBuilder();
  private final Thread reader;

  OutputTail(String name, InputStream output, boolean shown) {
    reader = new Thread(() -> read(output, shown), "couplet-output-" + name);
    reader.setDaemon(true);
    reader.start();
  }

  private void read(InputStream output, boolean shown) {
    char[] buffer = new char[8192];
    try (Reader text = new InputStreamReader(output, StandardCharsets.UTF_8)) {
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        String part = new String(buffer, 0, count);
        keep(part);
        if (shown) {
          System.err.print(part);
        }
      }
    } catch (IOException closed) {
      keep("\n");
    }
  }

  private synchronized void keep(String part) {
    tail.append(part);
    tail.delete(0, Math.max(0, tail.length() - CHARACTERS));
  }

  /** The last lines of a program that has ended, to follow a message; empty if there are none. */
  String quote() {
    try {
      reader.join(WAIT_MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    List<String> lines;
    synchronized (this) {
      lines = tail.toString().stripTrailing().lines().toList();
    }
    String last =
        String.join("\n  ", lines.subList(Math.max(0, lines.size() - LINES), lines.size()));
    return lines.isEmpty()
        ? ""
        : "\nThe last that it printed:\n  " + last.replaceAll("[\\p{Cc}&&[^\n\t]]", "?");
  }
}
