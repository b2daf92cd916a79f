package couplet.monolithic;

import couplet.coupling.exchange.PortId;
import couplet.linalg.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Eliminates the inputs from the participants' derivatives by the chain rule, which leaves the
 * Jacobian of the coupled unknowns.
 */
final class Condensation {
  private final Network network;
  private final BlockNumbering numbering;
  private final Map<String, Derivatives> derivatives;

  private Condensation(
      Network network, BlockNumbering numbering, Map<String, Derivatives> derivatives) {
    this.network = network;
    this.numbering = numbering;
    this.derivatives = derivatives;
  }

  /** For each block of equations, its derivatives by block of unknowns. */
  static List<SortedMap<Integer, SparseMatrix>> jacobian(
      Network network, BlockNumbering numbering, Map<String, Derivatives> derivatives) {
    Condensation chain = new Condensation(network, numbering, derivatives);
    List<SortedMap<Integer, SparseMatrix>> rows = new ArrayList<>();
    numbering
        .participants()
        .forEach(name -> rows.add(chain.ofOutput(new PortId(name, Derivatives.OWN))));
    for (PortId loop : numbering.loops()) {
      SortedMap<Integer, SparseMatrix> row = chain.ofSenders(loop);
      row.replaceAll((block, matrix) -> matrix.scaled(-1));
      row.merge(
          numbering.block(loop),
          SparseMatrix.identity(numbering.size(numbering.block(loop))),
          SparseMatrix::plus);
      rows.add(row);
    }
    return rows;
  }

  private SortedMap<Integer, SparseMatrix> ofOutput(PortId output) {
    SortedMap<Integer, SparseMatrix> row = new TreeMap<>();
    String name = output.participant();
    Objects.requireNonNull(derivatives.get(name))
        .of(output.port())
        .forEach(
            (port, matrix) -> {
              PortId input = new PortId(name, port);
              if (port.equals(Derivatives.OWN)) {
                row.merge(numbering.block(name), matrix, SparseMatrix::plus);
              } else if (numbering.loops().contains(input)) {
                row.merge(numbering.block(input), matrix, SparseMatrix::plus);
              } else {
                addProduct(row, matrix, ofSenders(input));
              }
            });
    return row;
  }

  private SortedMap<Integer, SparseMatrix> ofSenders(PortId input) {
    SortedMap<Integer, SparseMatrix> row = new TreeMap<>();
    network.feeds(input).forEach(feed -> addProduct(row, feed.weights(), ofOutput(feed.source())));
    return row;
  }

  private static void addProduct(
      SortedMap<Integer, SparseMatrix> sum,
      SparseMatrix left,
      SortedMap<Integer, SparseMatrix> right) {
    right.forEach((block, matrix) -> sum.merge(block, left.times(matrix), SparseMatrix::plus));
  }
}
