package couplet.mesh.gmsh;

import couplet.participant.CellType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** The nodes and elements of a Gmsh file. It grows only with what was really read. */
public final class MshContent {
  /** The remedy for a file that {@link #isPart}. */
  public static final String SAVE_WHOLE =
      "Save the mesh as one file: leave out -part_split (Mesh.PartitionSplitMeshFiles).";

  /**
   * A cell, facet, edge or point.
   *
   * @param nodes indices into {@link #positions}, in the order of the type
   * @param groups the tags of its physical groups
   */
  public record Element(CellType type, int[] nodes, List<Integer> groups) {
    public int dimension() {
      return type.shape().dimension();
    }

    public int[] vertices() {
      return Arrays.copyOf(nodes, type.shape().vertices().length);
    }
  }

  private record Group(long dimension, long tag) {}

  private final MshInput input;
  private final Map<Group, String> names = new HashMap<>();
  private final Map<Long, Integer> nodeByTag = new HashMap<>();
  private final List<double[]> positions = new ArrayList<>();
  private final List<Element> elements = new ArrayList<>();
  private final Set<Group> used = new HashSet<>();
  private long memberships;
  private boolean part;

  MshContent(MshInput input) {
    this.input = input;
  }

  /** The three coordinates of each node. */
  public List<double[]> positions() {
    return positions;
  }

  /** In the order of the file. An element in several groups may be listed once for each. */
  public List<Element> elements() {
    return elements;
  }

  /** The names of an element's groups. One without a name goes by its number. */
  public List<String> groupNames(Element element) {
    // The sign only tells the orientation in which an entity was put into the group.
    return element.groups().stream()
        .map(signed -> Math.abs(signed.longValue()))
        .map(tag -> names.getOrDefault(new Group(element.dimension(), tag), Long.toString(tag)))
        // From a MED file, Gmsh pads each name with blanks.
        .flatMap(
            name -> name.endsWith(" ") ? Stream.of(name, name.stripTrailing()) : Stream.of(name))
        .toList();
  }

  /** Whether the file holds one partition of a mesh that was saved in several files. */
  public boolean isPart() {
    return part;
  }

  void setPart(boolean part) {
    this.part = part;
  }

  /** Whether node tags are left out, as those of another partition are. */
  boolean skipsNodeTags() {
    return nodeByTag.keySet().stream().anyMatch(tag -> tag > nodeByTag.size());
  }

  void name(long dimension, long tag, String name) {
    if (!name.isEmpty()) {
      names.put(new Group(dimension, Math.abs(tag)), name);
    }
  }

  /** Reads the three coordinates of a node. */
  void readNode(long tag) {
    double[] position = {input.real(), input.real(), input.real()};
    for (double coordinate : position) {
      if (!Double.isFinite(coordinate)) {
        throw input.corrupt("node " + tag + " has the coordinate " + coordinate);
      }
    }
    Integer earlier = nodeByTag.putIfAbsent(tag, positions.size());
    if (earlier == null) {
      MshLimit.NODES.check(input, nodeByTag.size());
      positions.add(position);
    } else if (!Arrays.equals(positions.get(earlier), position)) {
      throw input.corrupt("node " + tag + " is given twice, in different places");
    }
  }

  /** Reads the nodes of an element. */
  void readElement(MshElementType type, List<Integer> groups, LongSupplier tags) {
    int[] nodes = new int[type.cellType().nodeCount()];
    for (int i = 0; i < nodes.length; i++) {
      long tag = tags.getAsLong();
      Integer node = nodeByTag.get(tag);
      if (node == null) {
        throw input.corrupt("an element uses node " + tag + ", which $Nodes does not list");
      }
      nodes[i] = node;
    }
    elements.add(new Element(type.cellType(), type.reorder(nodes), groups));
    memberships += groups.size();
    MshLimit.ELEMENTS.check(input, elements.size());
    MshLimit.MEMBERSHIPS.check(input, memberships);
  }

  /** Notes the groups of the elements that follow. */
  void useGroups(MshElementType type, List<Integer> groups) {
    for (long tag : groups) {
      used.add(new Group(type.cellType().shape().dimension(), Math.abs(tag)));
    }
    MshLimit.GROUPS.check(input, used.size());
  }

  /** Whether groups have names, although no element is in any. */
  boolean hasOnlyEmptyGroups() {
    return memberships == 0 && !names.isEmpty();
  }
}
