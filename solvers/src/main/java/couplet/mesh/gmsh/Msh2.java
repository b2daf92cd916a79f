package couplet.mesh.gmsh;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The nodes and elements of MSH 2.2. An element in several groups is listed once for each. */
final class Msh2 implements MshReader.Version {
  /** It follows the group, the entity and the number of partitions. A ghost's is negative. */
  private static final int FIRST_PARTITION_TAG = 3;

  /** By dimension, the partitions that all elements so far are in. */
  private final SortedMap<Integer, Set<Integer>> common = new TreeMap<>();

  private final MshInput input;
  private final MshContent content;

  Msh2(MshInput input, MshContent content) {
    this.input = input;
    this.content = content;
  }

  @Override
  public boolean read(String section) {
    switch (section) {
      case "Nodes" -> nodes(false);
      case "ParametricNodes" -> nodes(true);
      case "Elements" -> elements();
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Some programs put a whole mesh into partition 1, so it takes a second sign. */
  @Override
  public boolean isPart(String fileName) {
    return !common.isEmpty()
        && Objects.requireNonNull(common.get(common.lastKey())).stream()
            .anyMatch(
                partition ->
                    content.skipsNodeTags() || fileName.matches(".*_0*" + partition + "(\\.msh)?"));
  }

  private void nodes(boolean parametric) {
    int count = count(MshLimit.NODES);
    for (int i = 0; i < count; i++) {
      content.readNode(nodeTag());
      if (parametric) {
        int dimension = input.integer();
        input.integer(); // the entity
        input.skipReals(dimension < 3 ? dimension : 0);
      }
    }
  }

  private void elements() {
    int left = count(MshLimit.ELEMENTS);
    while (left > 0) {
      if (input.binary()) {
        MshElementType type = MshElementType.read(input);
        int run = input.count(input.integer(), "elements");
        int tags = input.count(input.integer(), "tags");
        for (int i = 0; i < run; i++) {
          input.integer(); // the element's number
          element(type, tags);
        }
        left -= run;
      } else {
        input.size(); // the element's number
        MshElementType type = MshElementType.read(input);
        element(type, input.count(input.integer(), "tags"));
        left--;
      }
    }
  }

  /** The first tag is the physical group, with zero for none. */
  private void element(MshElementType type, int tags) {
    int group = tags > 0 ? input.integer() : 0;
    Set<Integer> partitions = new HashSet<>();
    for (int i = 1; i < tags; i++) {
      int tag = input.integer();
      if (i >= FIRST_PARTITION_TAG && tag != 0) {
        partitions.add(Math.abs(tag));
      }
    }
    common.merge(
        type.cellType().shape().dimension(),
        partitions,
        (earlier, own) -> {
          earlier.retainAll(own);
          return earlier;
        });
    List<Integer> groups = group == 0 ? List.of() : List.of(group);
    content.useGroups(type, groups);
    content.readElement(type, groups, this::nodeTag);
  }

  private long nodeTag() {
    return input.binary() ? input.integer() : input.textInteger();
  }

  private int count(MshLimit limit) {
    int count = input.count(input.textInteger(), limit);
    if (input.binary()) {
      input.endLine();
    }
    return count;
  }
}
