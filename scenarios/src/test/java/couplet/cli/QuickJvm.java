package couplet.cli;

import static couplet.cli.Children.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * The command of a JVM that is quick to start. The tests start some fifty, and each would spend
 * most of its life in loading classes. So one short run first writes an archive for class-data
 * sharing.
 */
final class QuickJvm {
  private static List<String> command = List.of();

  private QuickJvm() {}

  /** What starts the command line. Nodes that it spawns inherit the options. */
  static synchronized List<String> command() throws Exception {
    if (command.isEmpty()) {
      Path folder = Files.createTempDirectory("couplet-jvm");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(folder)));
      String classPath = jarsOnly(folder);
      Path archive = folder.resolve("classes.jsa");
      try (Children children = new Children(folder)) {
        // A JDK that cannot write an archive only makes the tests slower.
        children
            .start(
                java("-XX:ArchiveClassesAtExit=" + archive, classPath),
                TinyFlap.PARTITIONED.run("results", "time.end=0.08"),
                "--listen",
                "127.0.0.1:0")
            .exitCode();
      }
      command =
          java(
              Files.exists(archive) ? "-XX:SharedArchiveFile=" + archive : "-Xshare:auto",
              classPath);
    }
    return command;
  }

  private static List<String> java(String sharing, String classPath) {
    return words(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        List.of(
            "-Xms64m",
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData"),
        List.of(sharing, "-Xlog:cds*=off"),
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        List.of("-cp", classPath, Main.class.getName()));
  }

  /**
   * This JVM's class path with each directory packed, since only the classes of jars are shared.
   */
  private static String jarsOnly(Path folder) {
    List<String> jars = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (Files.isRegularFile(Path.of(entry))) {
        jars.add(entry);
      } else if (!entry.isEmpty() && Files.isDirectory(Path.of(entry))) {
        String jar = folder.resolve(jars.size() + ".jar").toString();
        assertThat(
                ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(System.out, System.err, "c0Mf", jar, "-C", entry, "."))
            .isZero();
        jars.add(jar);
      }
    }
    return String.join(File.pathSeparator, jars);
  }

  private static void remove(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
