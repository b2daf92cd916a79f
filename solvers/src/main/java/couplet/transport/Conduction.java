package couplet.transport;

import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.ScalarValues;
import couplet.linalg.SparseMatrix;
import couplet.mesh.Facet;
import couplet.participant.Grid;
import java.util.List;

/** The heat that the temperature's gradient says is conducted out through facets, node by node. */
record Conduction(Grid mesh, NodalSpace space, double conductivity) {
  /** The matrix that takes the temperature to minus the integral of N k grad T . n. */
  SparseMatrix outThrough(List<Facet> facets) {
    Patch patch = Patch.ofFacets(space.grid(), facets, 2 * space.grid().types()[0].degree());
    ScalarValues values = new ScalarValues(ScalarValues.Tables.of(patch, mesh, space));
    SparseMatrix.Builder matrix = SparseMatrix.builder(space.size(), space.size());
    for (int item = 0; item < facets.size(); item++) {
      int[] nodes = space.dofs(patch.cell(item));
      int[] rows = space.localNodes(facets.get(item));
      int points = values.enter(item);
      for (int point = 0; point < points; point++) {
        values.at(point);
        for (int b = 0; b < nodes.length; b++) {
          double flow = -conductivity * values.slope(b, values.areaVector());
          for (int a : rows) {
            matrix.add(nodes[a], nodes[b], values.basis(a) * flow);
          }
        }
      }
    }
    return matrix.build();
  }
}
