package couplet.external;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.FileDescriptor;
import couplet.participant.InputFile;
import couplet.participant.Settings;
import couplet.proto.v1.ToProgram;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A temporary folder that only the user can enter. It holds a program's socket, its working folder
 * and the Python client.
 */
final class Workspace {
  private static final String CLIENT = "couplet.py";

  /** A socket's path may have about 100 bytes, of which our own names take up to 36. */
  private static final int LONGEST_PARENT = 60;

  private final Path root;
  private final Set<Path> given = new TreeSet<>();

  private Workspace(Path root) {
    this.root = root;
  }

  static Workspace create() throws IOException {
    Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    boolean fits = parent.toString().getBytes(StandardCharsets.UTF_8).length <= LONGEST_PARENT;
    return new Workspace(Files.createTempDirectory(fits ? parent : Path.of("/tmp"), "couplet-"));
  }

  Path root() {
    return root;
  }

  Path socket() {
    return root.resolve("socket");
  }

  Path work() {
    return root.resolve("work");
  }

  private Path client() {
    return root.resolve("client");
  }

  private Path schema() {
    return client().resolve("schema.pb");
  }

  /** Writes the client and the scenario's files. */
  void fill(Settings settings) throws IOException {
    Files.createDirectory(work());
    Files.createDirectory(client());
    try (InputStream module = Objects.requireNonNull(getClass().getResourceAsStream(CLIENT))) {
      Files.copy(module, client().resolve(CLIENT));
    }
    Map<String, FileDescriptorProto> protos = new LinkedHashMap<>();
    collect(ToProgram.getDescriptor().getFile(), protos);
    Files.write(
        schema(), FileDescriptorSet.newBuilder().addAllFile(protos.values()).build().toByteArray());
    for (InputFile file : settings.get(ExternalType.FILES)) {
      byte[] bytes = file.bytes();
      Path target = work().resolve(placeOf(file.name()));
      try {
        Files.createDirectories(target.getParent());
        Files.write(target, bytes, StandardOpenOption.CREATE_NEW);
      } catch (FileAlreadyExistsException taken) {
        throw settings.error(
            ExternalType.FILES,
            "the file \""
                + file.name()
                + "\" would be \""
                + placeOf(file.name())
                + "\" in the program's folder, where an earlier file is in its way. Rename one.");
      }
      target.toFile().setExecutable(true);
      given.add(target);
    }
  }

  /** The files that the program has made in its working folder, relative to that. */
  List<Path> newFiles() throws IOException {
    if (!Files.isDirectory(work())) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(work())) {
      return files
          .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .filter(file -> !given.contains(file) && !file.resolveSibling("").endsWith("__pycache__"))
          .map(work()::relativize)
          .sorted()
          .toList();
    }
  }

  /**
   * Moves some of those to a new folder: the one named, or else one with a number after its name.
   */
  Path move(List<Path> files, Path wanted) throws IOException {
    Path folder = wanted;
    for (int number = 2; Files.exists(folder); number++) {
      folder = Path.of(wanted + "." + number);
    }
    for (Path file : files) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.move(work().resolve(file), folder.resolve(file));
    }
    return folder;
  }

  /** A file keeps its path, or only its name if that path would lead out of the folder. */
  private static Path placeOf(String name) {
    Path path = Path.of(name).normalize();
    return path.isAbsolute() || path.startsWith("..")
        ? Objects.requireNonNull(path.getFileName())
        : path;
  }

  /** Each file after those that it imports. */
  private static void collect(FileDescriptor file, Map<String, FileDescriptorProto> protos) {
    file.getDependencies().forEach(imported -> collect(imported, protos));
    protos.putIfAbsent(file.getName(), file.toProto());
  }

  /** Tells a program where things are. */
  void announce(Map<String, String> environment) {
    environment.put("COUPLET_SOCKET", socket().toString());
    environment.put("COUPLET_SCHEMA", schema().toString());
    environment.put("PWD", work().toString());
    environment.merge(
        "PYTHONPATH", client().toString(), (theirs, ours) -> ours + File.pathSeparator + theirs);
    // Or a killed program would take its last lines with it.
    environment.putIfAbsent("PYTHONUNBUFFERED", "1");
    // Or the order of a set, and with it that of a sum, would differ from run to run.
    environment.putIfAbsent("PYTHONHASHSEED", "0");
  }
}
