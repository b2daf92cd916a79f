package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.mesh.Facet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * How the weak residual of boundary nodes is split among the ports that give it out as a force or a
 * heat flow. A node holds what passes through all its facets. The field's gradient gives an
 * estimate E of each facet's part, so with R for the residual less the estimates of facets outside
 * all ports, port P of the m that meet at a node gets
 *
 * <pre>-R / m + E_P - (the sum of E over those ports) / m</pre>
 *
 * <p>Each has its own share where the estimates are exact, and nothing is lost between them where
 * they are not. A facet in two ports belongs to the first.
 */
public final class PortShares {
  private final NodalSpace space;
  private final int components;
  private final int size;
  private final Set<Facet> all = new LinkedHashSet<>();
  private final SortedMap<String, Member> members = new TreeMap<>();
  private final int[] owners;
  private final BitSet joints = new BitSet();

  private record Member(int[] points, List<Facet> owned, BitSet nodes) {}

  /**
   * For a field of so many components, which starts a residual of a size.
   *
   * @param ports the facets of each, in the order of their priority
   */
  public PortShares(NodalSpace space, int components, int size, Map<String, List<Facet>> ports) {
    this.space = space;
    this.components = components;
    this.size = size;
    owners = new int[space.size()];
    ports.forEach(
        (name, facets) -> {
          List<Facet> owned = facets.stream().filter(all::add).toList();
          BitSet nodes = nodes(space, owned);
          nodes.stream().forEach(node -> owners[node]++);
          members.put(name, new Member(Trace.of(space, facets).nodes(), owned, nodes));
        });
    IntStream.range(0, owners.length).filter(node -> owners[node] > 1).forEach(joints::set);
  }

  /** Those of some candidates that touch some facets, but are not among them. */
  public static List<Facet> beside(
      NodalSpace space, Collection<Facet> facets, Collection<Facet> candidates) {
    Set<Facet> own = Set.copyOf(facets);
    BitSet nodes = nodes(space, List.copyOf(facets));
    return candidates.stream()
        .filter(facet -> !own.contains(facet) && touches(space, facet, nodes))
        .toList();
  }

  private static BitSet nodes(NodalSpace space, List<Facet> facets) {
    BitSet nodes = new BitSet();
    facets.forEach(facet -> Arrays.stream(space.nodes(facet)).forEach(nodes::set));
    return nodes;
  }

  private static boolean touches(NodalSpace space, Facet facet, BitSet nodes) {
    return Arrays.stream(space.dofs(facet.cell())).anyMatch(nodes::get)
        && Arrays.stream(space.nodes(facet)).anyMatch(nodes::get);
  }

  /** The facets of all ports. */
  public Set<Facet> facets() {
    return all;
  }

  /** The facets that belong to a port. */
  public List<Facet> owned(String port) {
    return Entries.of(members, port).owned();
  }

  /** Those of them that touch another port. */
  public List<Facet> atJoints(String port) {
    return owned(port).stream().filter(facet -> touches(space, facet, joints)).toList();
  }

  /** For each port, the matrix that takes R to it. */
  public SortedMap<String, SparseMatrix> ofResidual() {
    return picks((port, node) -> -1.0 / owners[node]);
  }

  /** For each port, the matrix that takes the estimates of one port to it. */
  public SortedMap<String, SparseMatrix> ofEstimate(String source) {
    return picks(
        (port, node) -> joints.get(node) ? (port.equals(source) ? 1 : 0) - 1.0 / owners[node] : 0);
  }

  private SortedMap<String, SparseMatrix> picks(ToDoubleBiFunction<String, Integer> weights) {
    SortedMap<String, SparseMatrix> picks = new TreeMap<>();
    members.forEach(
        (port, member) -> {
          int[] points = member.points();
          SparseMatrix.Builder pick = SparseMatrix.builder(points.length * components, size);
          for (int k = 0; k < points.length; k++) {
            double weight =
                member.nodes().get(points[k]) ? weights.applyAsDouble(port, points[k]) : 0;
            for (int i = 0; i < components && weight != 0; i++) {
              pick.add(k * components + i, points[k] * components + i, weight);
            }
          }
          picks.put(port, pick.build());
        });
    return picks;
  }
}
