package couplet.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A user's shell in a folder outside the checkout, with this JVM and a cache of its own. */
record Shell(Path folder, Path cache) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
  static final String PACKAGE = System.getProperty("couplet.package");

  record Outcome(int code, String out, String err) {}

  static Path archive(String extension) {
    return CHECKOUT.resolve("distribution/target/" + PACKAGE + extension);
  }

  /** Unpacks the package into a path with spaces, and returns its top folder. */
  Path unpack() throws IOException, InterruptedException {
    Path parent = Files.createDirectories(folder.resolve("my programs"));
    succeed("tar -xzf \"$1\" -C \"$2\"", archive(".tar.gz"), parent);
    return parent.resolve(PACKAGE);
  }

  Outcome succeed(String script, Object... arguments) throws IOException, InterruptedException {
    Outcome outcome = run(script, arguments);
    assertThat(outcome.code()).as("%s%n%s%n%s", script, outcome.out(), outcome.err()).isZero();
    return outcome;
  }

  /** Runs a script up to the first command that fails. */
  Outcome run(String script, Object... arguments) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script, "sh");
    for (Object argument : arguments) {
      builder.command().add(argument.toString());
    }
    Map<String, String> environment = builder.environment();
    environment
        .keySet()
        .removeAll(
            List.of(
                "JAVA_OPTS",
                "JAVA_TOOL_OPTIONS",
                "JDK_JAVA_OPTIONS",
                "_JAVA_OPTIONS",
                "COUPLET_CLASSPATH",
                "MAVEN_PROJECTBASEDIR"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("XDG_CACHE_HOME", cache.toString());
    environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        builder
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      throw new AssertionError("This did not end: " + script);
    }
    return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
