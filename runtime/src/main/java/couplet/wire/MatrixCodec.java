package couplet.wire;

import couplet.linalg.SparseMatrix;
import couplet.proto.v1.MatrixData;

/** Sparse matrices, to and from their messages. */
public final class MatrixCodec {
  private MatrixCodec() {}

  public static MatrixData encode(SparseMatrix matrix) {
    return MatrixData.newBuilder()
        .setRows(matrix.rows())
        .setColumns(matrix.columns())
        .setRowStart(Bytes.of(matrix.rowStart()))
        .setColumnIndex(Bytes.of(matrix.columnIndex()))
        .setValues(Bytes.of(matrix.values()))
        .build();
  }

  public static SparseMatrix decode(MatrixData data) {
    return new SparseMatrix(
        data.getRows(),
        data.getColumns(),
        Bytes.integers(data.getRowStart()),
        Bytes.integers(data.getColumnIndex()),
        Bytes.doubles(data.getValues()));
  }
}
