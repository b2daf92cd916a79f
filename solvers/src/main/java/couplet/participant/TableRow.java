package couplet.participant;

import java.util.BitSet;
import java.util.List;

/** The cells of one row of a table, up to its last that is not empty. */
record TableRow(String file, int line, List<String> cells, boolean comment) {
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  long numbers() {
    return cells.stream().filter(TableNumbers::isNumber).count();
  }

  /** Whether it holds a time and a value. */
  boolean isData() {
    return !comment && TableNumbers.isNumber(cell(0)) && numbers() > 1;
  }

  /** Sets the columns whose cell has a digit. A column without any holds remarks, not values. */
  void markDigits(BitSet columns) {
    for (int column = 0; column < cells.size(); column++) {
      if (cell(column).chars().anyMatch(Character::isDigit)) {
        columns.set(column);
      }
    }
  }

  InputException error(String message) {
    return new InputException(file + ":" + line + ": " + message);
  }
}
