package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.InputException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A strip of triangles of random heights, written in random ways. */
class MshSpellingsTest {
  private static final String NAME = "pièce  n° 1";

  @Property(tries = 300, seed = "3")
  void everySpellingGivesTheSameMesh(
      @ForAll @IntRange(min = 1, max = 6) int columns, @ForAll long seed) {
    Random random = new Random(seed);
    double[] heights = random.doubles(columns + 1, 1, 2).toArray();
    String text =
        write(heights, random).replace("\n", pick(random, "\n", "\r\n", "\r", " \n", "\n\n"));
    String charset = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
    String mark = charset.startsWith("UTF") ? pick(random, "", "\uFEFF") : "";
    Mesh mesh = GmshImport.read("strip.msh", (mark + text).getBytes(Charset.forName(charset)), 1);

    assertThat(mesh.cellCount()).isEqualTo(2 * columns);
    assertThat(mesh.regionNames()).containsExactly("8", NAME);
    double area =
        IntStream.range(0, columns).mapToDouble(i -> (heights[i] + heights[i + 1]) / 2).sum();
    for (String name : mesh.regionNames()) {
      Region region = mesh.region(name);
      assertThat(region.grid().pointCount()).isEqualTo(2 * heights.length);
      assertThat(Meshes.volume(region)).isCloseTo(area, within(1e-12));
      assertThat(Meshes.nodesOn(region, NAME))
          .containsExactlyInAnyOrder(new double[] {0, 0}, new double[] {0, heights[0]});
    }
  }

  @Property(tries = 1000, seed = "4")
  void wrongWordGivesAMeshOrARefusal(@ForAll long seed) {
    Random random = new Random(seed);
    String[] words = write(new double[] {1, 2, 1}, random).split("(?<=\\s)", -1);
    for (int i = random.nextInt(2); i >= 0; i--) {
      words[random.nextInt(words.length)] =
          pick(
              random,
              "",
              "0 ",
              "-1 ",
              "3 ",
              "15 ",
              "1e308 ",
              "1e-320 ",
              "-2147483648 ",
              "2147483647 ",
              "-9223372036854775808 ",
              "$ ",
              "$Nodes\n");
    }
    try {
      Mesh mesh =
          GmshImport.read("bad.msh", String.join("", words).getBytes(StandardCharsets.UTF_8), 1);
      assertThat(Meshes.volume(mesh.whole())).isPositive();
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageStartingWith("bad.msh:");
    }
  }

  /** Node 2i is at the foot of column i and node 2i + 1 at its top; the last node is unused. */
  private static String write(double[] heights, Random random) {
    int count = 2 * heights.length + 1;
    long[] tags =
        random
            .longs(1, random.nextBoolean() ? 50 : Long.MAX_VALUE)
            .distinct()
            .limit(count)
            .toArray();
    String format = pick(random, "%s %s %s", "%.17e\t%.17e\t%.17e", "  %+.17E  %+.17E  %+.17E");
    double z = random.nextInt(3) - 1;
    List<Integer> order = shuffled(IntStream.range(0, count).boxed().toList(), random);
    List<String> positions =
        order.stream()
            .map(
                n ->
                    String.format(
                        Locale.ROOT,
                        format,
                        (double) (n >> 1),
                        n % 2 == 0 ? 0 : heights[n / 2],
                        n == count - 1 ? 9 : z))
            .toList();
    List<String> cells = new ArrayList<>();
    for (int n = 0; n + 3 < count; n++) {
      cells.add(
          shuffled(Arrays.stream(tags, n, n + 3).mapToObj(Long::toString).toList(), random).stream()
              .collect(Collectors.joining(" ")));
    }
    Collections.shuffle(cells, random);
    String edge = tags[0] + " " + tags[1];
    String sign = pick(random, "", "-");
    boolean old = random.nextBoolean();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "$MeshFormat",
                (old ? "2.2" : "4.1") + " 0 8",
                "$EndMeshFormat",
                "$PhysicalNames",
                "2",
                "1 7 \"" + NAME + "\"",
                "2 " + pick(random, "", sign) + "7 \"" + NAME + "\"",
                "$EndPhysicalNames"));
    lines.add(pick(random, "", "a remark", "$Own\n$Nodes 5\n$EndOwn"));
    if (old) {
      lines.add("$Nodes\n" + count);
      IntStream.range(0, count)
          .forEach(i -> lines.add(tags[order.get(i)] + " " + positions.get(i)));
      lines.add("$EndNodes\n$Elements\n" + (2 * cells.size() + 1) + "\n5 1 2 7 1 " + edge);
      cells.forEach(cell -> lines.add("9 2 2 " + sign + "7 1 " + cell + "\n3 2 1 8 " + cell));
    } else {
      lines.add(
          "$Entities\n0 1 1 0\n1 0 0 0 0 0 0 1 7 0\n1 0 0 0 0 0 0 2 8 "
              + sign
              + "7 1 -1\n$EndEntities");
      lines.add(
          "$Nodes\n1 "
              + count
              + " 1 "
              + Arrays.stream(tags).max().orElseThrow()
              + "\n2 1 0 "
              + count);
      order.forEach(n -> lines.add(Long.toString(tags[n])));
      lines.addAll(positions);
      lines.add(
          "$EndNodes\n$Elements\n2 "
              + (cells.size() + 1)
              + " 1 99\n1 1 1 1\n5 "
              + edge
              + "\n2 1 2 "
              + cells.size());
      cells.forEach(cell -> lines.add("9 " + cell));
    }
    lines.add(
        "$EndElements"
            + pick(random, "", "\n", "\n$NodeData\n1\n\"T\"\n0\n3\n0\n1\n0\n$EndNodeData\n"));
    return String.join("\n", lines);
  }

  private static <T> List<T> shuffled(List<T> items, Random random) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
