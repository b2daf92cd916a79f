package couplet.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reduces the CSV files of a run, which may be absent, or cut off in the middle of a row. */
final class CsvHistories {
  /** The balances that are taken to share a budget; their number shows only while reading. */
  private static final int BALANCE_HISTORIES = 32;

  private CsvHistories() {}

  /** Each column over the one named {@code time}. */
  static JsonArray histories(Path file) throws IOException {
    List<String> names = new ArrayList<>();
    List<Envelope> columns = new ArrayList<>();
    read(
        file,
        (header, row) -> {
          if (names.isEmpty()) {
            names.addAll(header);
            header.forEach(name -> columns.add(new Envelope(header.size())));
          }
          double time = number(cell(header, row, "time"));
          for (int i = 0; i < columns.size(); i++) {
            columns.get(i).add(time, number(row.get(i)));
          }
        });
    JsonArray json = new JsonArray();
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).equals("time")) {
        json.add(columns.get(i).json(names.get(i)));
      }
    }
    return json;
  }

  /** What was sent and received, for each interface and quantity. */
  static JsonArray balances(Path file) throws IOException {
    Map<List<String>, Balance> balances = new LinkedHashMap<>();
    read(
        file,
        (header, row) ->
            balances
                .computeIfAbsent(
                    List.of(cell(header, row, "exchange"), cell(header, row, "quantity")),
                    key -> new Balance())
                .add(
                    number(cell(header, row, "time")),
                    number(cell(header, row, "sent")),
                    number(cell(header, row, "received"))));
    JsonArray json = new JsonArray();
    balances.forEach((key, balance) -> json.add(balance.json(key.get(0), key.get(1))));
    return json;
  }

  private static final class Balance {
    private final Envelope sent = new Envelope(BALANCE_HISTORIES);
    private final Envelope received = new Envelope(BALANCE_HISTORIES);
    private double gap;
    private double gapTime;
    private double size;

    void add(double time, double out, double in) {
      sent.add(time, out);
      received.add(time, in);
      if (Double.isFinite(out - in) && Double.isFinite(time)) {
        size = Math.max(size, Math.max(Math.abs(out), Math.abs(in)));
        if (Math.abs(out - in) > gap) {
          gap = Math.abs(out - in);
          gapTime = time;
        }
      }
    }

    /** The gap is relative to the largest value of the run, since a step's own may be zero. */
    JsonObject json(String name, String quantity) {
      JsonObject json = new JsonObject();
      json.addProperty("interface", name);
      json.addProperty("quantity", quantity);
      json.addProperty("size", size);
      json.addProperty("gap", size == 0 ? 0 : gap / size);
      json.addProperty("gapTime", gapTime);
      json.add("sent", sent.json("sent"));
      json.add("received", received.json("received"));
      return json;
    }
  }

  private static void read(Path file, BiConsumer<List<String>, CSVRecord> action)
      throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    boolean whole = endsWithLine(file);
    try (Reader reader = new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8);
        CSVParser parser = CSVFormat.DEFAULT.parse(reader)) {
      List<String> header = List.of();
      for (var rows = parser.iterator(); rows.hasNext(); ) {
        CSVRecord row = rows.next();
        if (header.isEmpty()) {
          header = row.toList();
        } else if (row.size() == header.size() && (whole || rows.hasNext())) {
          action.accept(header, row);
        }
      }
    }
  }

  private static boolean endsWithLine(Path file) throws IOException {
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "r")) {
      bytes.seek(Math.max(0, bytes.length() - 1));
      return bytes.read() == '\n';
    }
  }

  private static String cell(List<String> header, CSVRecord row, String column) {
    int index = header.indexOf(column);
    if (index < 0) {
      throw new IllegalArgumentException("it has no column \"" + column + "\"");
    }
    return row.get(index);
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException noNumber) {
      return Double.NaN;
    }
  }
}
