package couplet.fem;

import couplet.linalg.SparseMatrix;

/** The entries that the local matrices of cells reach. */
public final class Sparsity {
  private final int rows;
  private final int columns;
  private final int[] rowStart;
  private final int[] columnIndex;

  /** The pattern in which each cell joins its rows to its columns. */
  public Sparsity(int rows, int columns, int[][] cellRows, int[][] cellColumns) {
    this.rows = rows;
    this.columns = columns;
    SparseMatrix product =
        incidence(cellRows, rows).transposed().times(incidence(cellColumns, columns));
    rowStart = product.rowStart();
    columnIndex = product.columnIndex();
  }

  /** A new matrix of zeros with this pattern. */
  public SparseMatrix zeros() {
    return new SparseMatrix(rows, columns, rowStart, columnIndex, new double[columnIndex.length]);
  }

  private static SparseMatrix incidence(int[][] dofs, int size) {
    SparseMatrix.Builder builder = SparseMatrix.builder(dofs.length, size);
    for (int cell = 0; cell < dofs.length; cell++) {
      for (int dof : dofs[cell]) {
        builder.add(cell, dof, 1);
      }
    }
    return builder.build();
  }
}
