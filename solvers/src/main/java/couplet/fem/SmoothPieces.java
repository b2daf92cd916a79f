package couplet.fem;

import couplet.linalg.Vectors;
import couplet.mesh.DisjointSets;
import couplet.mesh.Facet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Splits facets into pieces that hang together without a corner. */
public final class SmoothPieces {
  /** The cosine of 30 degrees. */
  private static final double SMOOTH = Math.sqrt(0.75);

  private SmoothPieces() {}

  private record Touch(int facet, double[] normal) {}

  /** The outward unit normal at a facet's first node. */
  public static double[] normal(NodalSpace space, Facet facet) {
    double[] normal = FacetNormals.atNodes(space, facet)[0];
    Vectors.scale(normal, 1 / Vectors.norm(normal));
    return normal;
  }

  /** The pieces, in the order of their first facets. */
  public static List<List<Facet>> of(NodalSpace space, List<Facet> facets) {
    DisjointSets pieces = new DisjointSets(facets.size());
    Map<Integer, List<Touch>> byNode = new HashMap<>();
    for (int facet = 0; facet < facets.size(); facet++) {
      int[] nodes = space.nodes(facets.get(facet));
      double[][] normals = FacetNormals.atNodes(space, facets.get(facet));
      for (int k = 0; k < nodes.length; k++) {
        Vectors.scale(normals[k], 1 / Vectors.norm(normals[k]));
        List<Touch> others = byNode.computeIfAbsent(nodes[k], node -> new ArrayList<>());
        for (Touch other : others) {
          if (Vectors.dot(other.normal(), normals[k]) > SMOOTH) {
            pieces.join(facet, other.facet());
          }
        }
        others.add(new Touch(facet, normals[k]));
      }
    }
    return pieces.sets().values().stream()
        .map(piece -> piece.stream().map(facets::get).toList())
        .toList();
  }
}
