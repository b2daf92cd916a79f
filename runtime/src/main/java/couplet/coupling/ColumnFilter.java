package couplet.coupling;

/**
 * Says which columns of a least-squares problem are too nearly spanned by newer ones (Haelterman,
 * Bogaers, Scheufele, Uekermann and Mehl, 2016).
 *
 * @param kind what the part of a column that newer ones do not span is compared with
 * @param limit the least share of that which the part must have
 * @param maxColumns the most columns that are kept
 */
record ColumnFilter(Kind kind, double limit, int maxColumns) {
  /** The measure of a column's remainder. */
  enum Kind {
    /** The Frobenius norm of all columns. */
    QR1,
    /** The column's own norm. */
    QR2
  }

  /** The newest column always passes, or an iteration near its end could never learn. */
  boolean passes(int column, double remainder, double ownNorm, double wholeNorm) {
    double least = column == 0 ? 0 : limit * (kind == Kind.QR1 ? wholeNorm : ownNorm);
    return column < maxColumns && remainder > least;
  }
}
