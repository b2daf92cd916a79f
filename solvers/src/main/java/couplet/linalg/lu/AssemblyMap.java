package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;
import couplet.linalg.ordering.Buckets;
import java.util.Arrays;

/**
 * Where the entries of the matrix and the borders of the fronts are summed. A place is an index
 * into a front's own positions followed by its border.
 *
 * @param entries the entries of the matrix that belong to each front
 * @param rowPlace the row in its front of each member of {@code entries}
 * @param columnPlace its column
 * @param borderPlaces the places of each front's border in its parent
 */
record AssemblyMap(Buckets entries, char[] rowPlace, char[] columnPlace, int[][] borderPlaces) {
  static AssemblyMap of(SparseMatrix matrix, AssemblyTree tree) {
    int[] positionOf = new int[matrix.rows()];
    Arrays.fill(positionOf, -1);
    int[] start = tree.positions().start();
    int[] frontAt = new int[tree.unknownAt().length];
    for (int position = 0; position < frontAt.length; position++) {
      positionOf[tree.unknownAt()[position]] = position;
    }
    for (int front = 0; front < tree.fronts(); front++) {
      Arrays.fill(frontAt, start[front], start[front + 1], front);
    }
    int[] frontOfEntry = new int[matrix.nonZeros()];
    int[] rowPosition = new int[matrix.nonZeros()];
    for (int row = 0; row < matrix.rows(); row++) {
      Arrays.fill(rowPosition, matrix.rowStart()[row], matrix.rowStart()[row + 1], positionOf[row]);
      assignRow(matrix, row, positionOf, frontAt, frontOfEntry);
    }
    Buckets entries = Buckets.of(frontOfEntry, tree.fronts());
    int count = entries.members().length;
    AssemblyMap map =
        new AssemblyMap(entries, new char[count], new char[count], new int[tree.fronts()][0]);
    int[] placeAt = new int[frontAt.length];
    for (int front = 0; front < tree.fronts(); front++) {
      map.placeBorders(tree, front, placeAt);
      map.placeEntries(front, matrix.columnIndex(), rowPosition, positionOf, placeAt);
    }
    return map;
  }

  /** An entry belongs to the front that eliminates its row or its column first. */
  private static void assignRow(
      SparseMatrix matrix, int row, int[] positionOf, int[] frontAt, int[] frontOfEntry) {
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      int earlier = Math.min(positionOf[row], positionOf[matrix.columnIndex()[k]]);
      frontOfEntry[k] = earlier < 0 ? -1 : frontAt[earlier];
    }
  }

  private void placeBorders(AssemblyTree tree, int front, int[] placeAt) {
    int place = 0;
    while (place < tree.positions().size(front)) {
      placeAt[tree.positions().start()[front] + place] = place;
      place++;
    }
    for (int position : tree.borders()[front]) {
      placeAt[position] = place++;
    }
    for (int child : tree.children().get(front)) {
      int[] places = tree.borders()[child].clone();
      for (int i = 0; i < places.length; i++) {
        places[i] = placeAt[places[i]];
      }
      borderPlaces[child] = places;
    }
  }

  private void placeEntries(
      int front, int[] columnIndex, int[] rowPosition, int[] positionOf, int[] placeAt) {
    for (int i = entries.start()[front]; i < entries.start()[front + 1]; i++) {
      int entry = entries.members()[i];
      // A front too large for a char is also too large for an array, and is refused there.
      rowPlace[i] = (char) placeAt[rowPosition[entry]];
      columnPlace[i] = (char) placeAt[positionOf[columnIndex[entry]]];
    }
  }
}
