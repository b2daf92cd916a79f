package couplet.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Chooses the frames of a run's {@code fields/} that fit on a page. */
final class Films {
  static final int MOST_FRAMES = 120;

  /** In 16-bit values, so about 8 MB of text. It bounds the time for reading too. */
  private static final long BUDGET = 3_000_000;

  private static final long LARGEST_FILE = 48L << 20;

  private final Map<Film, NavigableMap<Double, Path>> films = new LinkedHashMap<>();
  private final JsonArray notes = new JsonArray();
  private long room = BUDGET;
  private long frameSize;

  private Films() {}

  static JsonObject read(Path folder, int mostFrames) throws IOException {
    Films all = new Films();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.filter(one -> one.toString().endsWith(".pvd")).sorted().toList()) {
          all.open(file);
        }
      }
    }
    return all.json(mostFrames);
  }

  private void open(Path collection) throws IOException {
    String name = String.valueOf(collection.getFileName()).replaceFirst("\\.pvd$", "");
    NavigableMap<Double, Path> files = listed(collection);
    if (files.isEmpty()) {
      return;
    }
    Path file = files.firstEntry().getValue();
    String elsewhere = " Open fields/" + name + ".pvd in ParaView.";
    String tooLarge = "The mesh of " + name + " is too large for this page." + elsewhere;
    if (Files.size(file) > LARGEST_FILE) {
      notes.add(tooLarge);
      return;
    }
    try {
      VtuFile first = new VtuFile(file);
      Film film = new Film(name, first);
      if (first.dimension() == 3) {
        notes.add("The fields of " + name + " are 3D, which this page does not draw." + elsewhere);
      } else if (film.gridSize() + film.frameSize() + frameSize > room) {
        notes.add(tooLarge);
      } else if (first.dimension() > 0) {
        room -= film.gridSize();
        frameSize += film.frameSize();
        films.put(film, files);
      }
    } catch (IOException unreadable) {
      notes.add(leftOut(file, unreadable) + elsewhere);
    }
  }

  /** The frames that are beside the collection, by time. */
  private NavigableMap<Double, Path> listed(Path collection) throws IOException {
    NavigableMap<Double, Path> files = new TreeMap<>();
    try (InputStream in = Files.newInputStream(collection)) {
      XMLStreamReader xml = VtuFile.xml(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT
            && xml.getLocalName().equals("DataSet")) {
          String name = String.valueOf(xml.getAttributeValue(null, "file"));
          double time = Double.parseDouble(String.valueOf(xml.getAttributeValue(null, "timestep")));
          if (name.matches("[^/\\\\:]+")
              && Double.isFinite(time)
              && Files.isRegularFile(collection.resolveSibling(name))) {
            files.put(time, collection.resolveSibling(name));
          }
        }
      }
    } catch (XMLStreamException | IllegalArgumentException cutOff) {
      notes.add("fields/" + collection.getFileName() + " could not be read to its end.");
    }
    return files;
  }

  private JsonObject json(int mostFrames) {
    TreeSet<Double> times = new TreeSet<>();
    films.values().forEach(files -> times.addAll(files.keySet()));
    List<Double> chosen =
        spread(List.copyOf(times), (int) Math.min(mostFrames, room / Math.max(1, frameSize)));
    JsonArray parts = new JsonArray();
    films.forEach(
        (film, files) -> {
          for (double time : chosen) {
            Path file = files.get(time);
            if (file != null) {
              try {
                film.add(time, new VtuFile(file));
              } catch (IOException unreadable) {
                notes.add(leftOut(file, unreadable));
              }
            }
          }
          parts.add(film.json());
        });
    JsonObject json = new JsonObject();
    json.addProperty("written", times.size());
    json.add("parts", parts);
    json.add("notes", notes);
    return json;
  }

  /** At most some of the times, evenly spread: the last, and the first if there is room. */
  static List<Double> spread(List<Double> times, int most) {
    int count = Math.min(most, times.size());
    List<Double> chosen = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double share = count == 1 ? 1 : (double) i / (count - 1);
      chosen.add(times.get((int) Math.round(share * (times.size() - 1))));
    }
    return chosen;
  }

  private static String leftOut(Path file, IOException why) {
    return "fields/" + file.getFileName() + " is left out: " + why.getMessage() + ".";
  }
}
