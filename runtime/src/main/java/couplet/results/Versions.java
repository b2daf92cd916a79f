package couplet.results;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;

/** The versions of Couplet and its main libraries, as the build recorded them. */
public final class Versions {
  private Versions() {}

  /** That of Couplet itself. */
  public static String couplet() {
    return Objects.requireNonNull(all().get("couplet"));
  }

  static SortedMap<String, String> all() {
    Properties recorded = new Properties();
    try (InputStream in = Versions.class.getResourceAsStream("versions.properties")) {
      recorded.load(Objects.requireNonNull(in));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    SortedMap<String, String> versions = new TreeMap<>();
    recorded.forEach((name, version) -> versions.put(name.toString(), version.toString()));
    return versions;
  }
}
