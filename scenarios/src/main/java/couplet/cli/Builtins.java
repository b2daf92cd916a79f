package couplet.cli;

import couplet.participant.InputFiles;
import couplet.participant.Limit;
import couplet.text.TextDecoder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The built-in scenarios: ordinary files in a folder of the class path. */
final class Builtins implements InputFiles {
  private static final String EXTENSION = ".conf";

  /** A comment, an include (group 1), a quoted text (2) or a bare word (3). */
  private static final Pattern TOKEN =
      Pattern.compile("(?:#|//).*|include\\s[a-z(\\s]*\"([^\"]*)\"|\"([^\"]*)\"|([\\w./-]+)");

  private final ClassLoader loader;
  private final String folder;

  Builtins(ClassLoader loader, String folder) {
    this.loader = loader;
    this.folder = folder + "/";
  }

  static Builtins packaged() {
    return new Builtins(Builtins.class.getClassLoader(), "couplet/builtin");
  }

  static String fileName(String name) {
    return name + EXTENSION;
  }

  SortedSet<String> names() throws IOException {
    SortedSet<String> names = new TreeSet<>();
    for (String file : allFiles()) {
      if (file.endsWith(EXTENSION) && !file.contains("/")) {
        names.add(file.substring(0, file.length() - EXTENSION.length()));
      }
    }
    return names;
  }

  /** A scenario's first comment line. */
  String description(String name) throws IOException {
    return TextDecoder.decode(read(fileName(name)))
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.substring(1).strip())
        .findFirst()
        .orElse("");
  }

  /** A scenario's own file, all that it includes, and the tables and meshes that these name. */
  SortedSet<String> filesOf(String name) throws IOException {
    SortedSet<String> needed = new TreeSet<>();
    collect(fileName(name), allFiles(), needed);
    return needed;
  }

  /**
   * Any other file is the user's, named by an override, and is found from the working directory.
   */
  @Override
  public byte[] read(String path) throws IOException {
    return read(path, Limit.FILE_BYTES);
  }

  @Override
  public byte[] read(String path, Limit size) throws IOException {
    try (InputStream stream = loader.getResourceAsStream(folder + normalised(Path.of(path)))) {
      if (stream != null) {
        return stream.readAllBytes();
      }
    }
    return InputFiles.in(Path.of("")).read(path, size);
  }

  private void collect(String file, SortedSet<String> all, SortedSet<String> needed)
      throws IOException {
    if (!all.contains(file) || !needed.add(file) || !file.endsWith(EXTENSION)) {
      return;
    }
    Matcher token = TOKEN.matcher(TextDecoder.decode(read(file)));
    while (token.find()) {
      if (token.group(1) != null) {
        String included = normalised(Path.of(file).resolveSibling(token.group(1)));
        collect(all.contains(included) ? included : fileName(included), all, needed);
      } else if (token.group(2) != null || token.group(3) != null) {
        collect(token.group(token.group(2) != null ? 2 : 3), all, needed);
      }
    }
  }

  private SortedSet<String> allFiles() throws IOException {
    SortedSet<String> files = new TreeSet<>();
    for (URL root : Collections.list(loader.getResources(folder))) {
      files.addAll(
          root.openConnection() instanceof JarURLConnection jar
              ? filesIn(jar)
              : filesIn(Path.of(URI.create(root.toString()))));
    }
    return files;
  }

  private List<String> filesIn(JarURLConnection connection) throws IOException {
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      return jar.stream()
          .filter(entry -> !entry.isDirectory())
          .map(JarEntry::getName)
          .filter(name -> name.startsWith(folder))
          .map(name -> name.substring(folder.length()))
          .toList();
    }
  }

  private static List<String> filesIn(Path directory) throws IOException {
    try (Stream<Path> paths = Files.walk(directory)) {
      return paths
          .filter(Files::isRegularFile)
          .map(directory::relativize)
          .map(Builtins::normalised)
          .toList();
    }
  }

  private static String normalised(Path path) {
    return path.normalize().toString().replace(File.separatorChar, '/');
  }
}
