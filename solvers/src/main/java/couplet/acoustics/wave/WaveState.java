package couplet.acoustics.wave;

import couplet.fem.Entries;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** All that a step leaves behind. A wave has two of these, and swaps them to commit. */
final class WaveState {
  final Level level;
  final Inflow inflow;

  /** By input port. An array is replaced, never changed. */
  final SortedMap<String, double[]> displacements = new TreeMap<>();

  /** The size of the step that led here; zero at the start. */
  double size;

  long steps;

  WaveState(Level level, Medium medium, WavePorts ports) {
    this.level = level;
    inflow = new Inflow(medium);
    ports.displacements.forEach(
        (name, face) -> displacements.put(name, new double[face.grid().coordinates().length]));
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = new TreeMap<>(displacements);
    saved.put("pressure", level.pressure().clone());
    saved.put("rate", level.rate().clone());
    saved.put("inflow", inflow.flows().clone());
    saved.put("step", new double[] {size, (double) steps});
    return saved;
  }

  void restore(Map<String, double[]> saved) {
    copy(Entries.of(saved, "pressure"), level.pressure());
    copy(Entries.of(saved, "rate"), level.rate());
    copy(Entries.of(saved, "inflow"), inflow.flows());
    displacements.replaceAll((name, old) -> Entries.of(saved, name));
    size = Entries.of(saved, "step")[0];
    steps = (long) Entries.of(saved, "step")[1];
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
