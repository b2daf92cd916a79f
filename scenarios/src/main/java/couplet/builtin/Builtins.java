package couplet.builtin;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.participant.InputFiles;
import couplet.participant.Limit;
import couplet.text.Spelling;
import couplet.text.TextDecoder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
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
public final class Builtins implements InputFiles {
  private static final String EXTENSION = ".conf";
  private static final Pattern DESCRIPTION = Pattern.compile("(?m)^description = \"(.*)\"$");

  /** A comment, an include (group 1), a quoted text (2) or a bare word (3). */
  private static final Pattern TOKEN =
      Pattern.compile("(?:#|//).*|include\\s[a-z(\\s]*\"([^\"]*)\"|\"([^\"]*)\"|([\\w./-]+)");

  private final ClassLoader loader;
  private final String folder;

  /** The scenarios in a folder of a class path. */
  public Builtins(ClassLoader loader, String folder) {
    this.loader = loader;
    this.folder = folder + "/";
  }

  /** Those that come with Couplet. */
  public static Builtins packaged() {
    return new Builtins(Builtins.class.getClassLoader(), "couplet/builtin");
  }

  /** The name of a scenario's own file. */
  public static String fileName(String name) {
    return name + EXTENSION;
  }

  /** Their names. */
  public SortedSet<String> names() throws IOException {
    SortedSet<String> names = new TreeSet<>();
    for (String file : allFiles()) {
      if (file.endsWith(EXTENSION) && !file.contains("/")) {
        names.add(file.substring(0, file.length() - EXTENSION.length()));
      }
    }
    return names;
  }

  /** The scenario of one of the {@link #names}. */
  public Couplet scenario(String name) {
    return Couplet.scenario(fileName(name), this);
  }

  /** The {@code description} in a scenario's own file. It is found without parsing the file. */
  public String description(String name) throws IOException {
    Matcher line = DESCRIPTION.matcher(TextDecoder.decode(read(fileName(name))));
    return line.find() ? line.group(1) : "";
  }

  /**
   * Copies a scenario into a folder, with all that it needs. A file that is there with the same
   * contents stays, since scenarios share their parts.
   *
   * @return the files that were written
   * @throws InputException if there is no such scenario, or a file is in the way; nothing is
   *     written then
   */
  public List<Path> copy(String name, Path folder) throws IOException {
    if (!names().contains(name)) {
      throw new InputException(
          "There is no built-in scenario \""
              + name
              + "\".\n"
              + Spelling.hint(name, names())
              + "\"couplet list\" shows them all.");
    }
    List<Path> written = new ArrayList<>();
    for (String file : absentFiles(name, folder)) {
      Path target = folder.resolve(file);
      Files.createDirectories(target.toAbsolutePath().getParent());
      written.add(Files.write(target, read(file), StandardOpenOption.CREATE_NEW));
    }
    return written;
  }

  private List<String> absentFiles(String name, Path folder) throws IOException {
    List<String> absent = new ArrayList<>();
    for (String file : filesOf(name)) {
      Path target = folder.resolve(file);
      if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        absent.add(file);
      } else if (!Files.isRegularFile(target)
          || !Arrays.equals(Files.readAllBytes(target), read(file))) {
        throw new InputException(
            "\""
                + target
                + "\" exists with other contents, so nothing was written. Choose another folder.");
      }
    }
    return absent;
  }

  /** A scenario's own file, all that it includes, and the tables and meshes that these name. */
  private SortedSet<String> filesOf(String name) throws IOException {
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
