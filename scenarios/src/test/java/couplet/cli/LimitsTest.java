package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.Limit;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input past each limit is refused in one JVM with a heap of 64 MB. */
@Tag("slow")
class LimitsTest {
  private static final String SOUND =
      "participants.a { type = mass-spring, mass = 1, stiffness = 1 }\ntime { step = 1, end = 1 }\n";

  @TempDir Path folder;
  private final List<String> cases = new ArrayList<>();
  private final List<Limit> expected = new ArrayList<>();

  /** Runs each argument's words, and prints a line for each. */
  public static void main(String[] commands) {
    for (String command : commands) {
      Outcome outcome = RunFolders.couplet(List.of(("run " + command).split(" ")));
      System.out.println(outcome.code() + " " + outcome.err().replaceAll("\\R", " "));
    }
    System.exit(0);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private void command(Limit limit, String words) {
    cases.add(words);
    expected.add(limit);
  }

  private void scenario(Limit limit, String text) throws IOException {
    String name = cases.size() + ".conf";
    Files.writeString(folder.resolve(name), SOUND + text);
    command(limit, name);
  }

  private void hocon() throws IOException {
    command(Limit.SCENARIO_BYTES, "huge");
    scenario(Limit.SCENARIO_BYTES, "include \"huge\"");
    scenario(Limit.NESTING, "a = " + "[".repeat(100_000));
    scenario(Limit.NESTING, "a" + ".a".repeat(100_000) + " = 1");
    scenario(Limit.NESTING, lines(5000, i -> "a" + i + " = ${a" + (i + 1) + "}") + "a5000 = 1");
    for (String twice : List.of("${#}${#}", "[${#}, ${#}]", "{ p = ${#}, q = ${#} }")) {
      scenario(
          Limit.EXPANDED_SCENARIO,
          "a0 = ha\n" + lines(40, i -> "a" + (i + 1) + " = " + twice.replace("#", "a" + i)));
    }
    scenario(Limit.EXPANDED_SCENARIO, "a = ha\n" + "a = ${a}${a}\n".repeat(40));
    for (int i = 0; i < 30; i++) {
      Files.writeString(folder.resolve("deep" + i), "include \"deep" + (i + 1) + "\"");
    }
    Files.writeString(folder.resolve("empty"), "");
    scenario(Limit.INCLUDE_DEPTH, "include \"deep0\"");
    scenario(Limit.INCLUDES, "include \"empty\"\n".repeat(201));
  }

  private void counts() throws IOException {
    scenario(Limit.PARTICIPANTS, "participants {" + lines(1001, i -> "p" + i + " {}") + "}");
    scenario(Limit.PROBES, "probes {" + lines(10_001, i -> "p" + i + " {}") + "}");
    scenario(Limit.PARAMETERS, "parameters {" + lines(2001, i -> "p" + i + " = 1") + "}");
    scenario(Limit.NAME_LENGTH, "participants." + "n".repeat(300) + " = ${participants.a}");
    scenario(Limit.STEPS, "time.step = 1e-12");
    scenario(Limit.SUBSTEPS, "participants.a.substeps = 1e9");
    scenario(Limit.FRAMES, "output.interval = 1e-12");
    scenario(Limit.FRAMES, "time.step = 1e-8, output.fields-every = 1");
    command(Limit.THREADS, "added-mass-piston --threads 1000000");
    scenario(
        Limit.LINE_CELLS,
        "participants.b { type = tube-flow, length = 1, diameter = 1, density = 1, cells = 1e9, inlet.velocity = 1, outlet.pressure = 0 }");
  }

  private void expressions() throws IOException {
    scenario(Limit.EXPRESSION_LENGTH, "parameters.p = \"" + "1+".repeat(100_000) + "1\"");
    scenario(Limit.EXPRESSION_NESTING, "parameters.p = \"" + "(".repeat(9000) + "\"");
    scenario(Limit.EXPRESSION_DEPTH, "parameters.p = \"" + "-".repeat(9000) + "t\"");
    scenario(
        Limit.PARAMETER_DEPTH,
        "parameters {" + lines(150, i -> "p" + i + " = p" + (i + 1)) + "p150 = 1 }");
    scenario(
        Limit.EXPRESSION_OPERATIONS,
        "parameters {"
            + lines(50, i -> "p" + (i + 1) + " = \"p" + i + " + p" + i + "\"")
            + "p0 = t }");
  }

  private void tables() throws IOException {
    Files.writeString(folder.resolve("long"), "0,1\n".repeat(3_000_000));
    Files.writeString(folder.resolve("wide"), "1,".repeat(2_000_000));
    scenario(Limit.TABLE_BYTES, "parameters.p.table = huge");
    scenario(Limit.TABLE_ROWS, "parameters.p.table = long");
    scenario(Limit.TABLE_COLUMNS, "parameters.p.table = wide");
    if (Files.exists(Path.of("/dev/zero"))) {
      command(Limit.SCENARIO_BYTES, "/dev/zero");
      scenario(Limit.STREAM_BYTES, "parameters.p.table = /dev/zero");
    }
  }

  @Test
  void inputPastALimitIsRefusedInASmallHeap() throws Exception {
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      sparse.setLength(100 << 20);
    }
    hocon();
    counts();
    expressions();
    tables();
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-Xmx64m", "-XX:TieredStopAtLevel=1", "-cp"));
    words.addAll(List.of(System.getProperty("java.class.path"), LimitsTest.class.getName()));
    words.addAll(cases);
    Path log = folder.resolve("log");
    Process child =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectOutput(log.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    try {
      assertThat(child.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    List<String> answers = Files.readAllLines(log);
    assertThat(answers).as(Files.readString(folder.resolve("errors"))).hasSameSizeAs(cases);
    assertThat(
            IntStream.range(0, cases.size())
                .filter(
                    i ->
                        !answers.get(i).startsWith("2 ")
                            || !answers.get(i).contains(expected.get(i).rule()))
                .mapToObj(i -> expected.get(i) + ": " + answers.get(i)))
        .isEmpty();
  }
}
