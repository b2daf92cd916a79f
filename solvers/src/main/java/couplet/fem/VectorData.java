package couplet.fem;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A vector that the scenario gives as one expression for each axis. */
public final class VectorData {
  /** No vector. */
  public static final VectorData ZERO = new VectorData(new Expression[0]);

  private final Expression[] components;

  private VectorData(Expression[] components) {
    this.components = components;
  }

  /** Reads a vector all of whose components must be given. It is zero if the key is absent. */
  public static VectorData read(
      Settings settings, Key<List<Optional<Expression>>> key, int dimension) {
    if (!settings.has(key)) {
      return ZERO;
    }
    return new VectorData(
        components(settings, key, dimension).stream()
            .map(
                value ->
                    value.orElseThrow(
                        () ->
                            settings.error(
                                key,
                                "\""
                                    + key.name()
                                    + "\" cannot have a free component. Write 0 for none.")))
            .toArray(Expression[]::new));
  }

  /** Reads a vector whose components may be free, and checks their number. */
  public static List<Optional<Expression>> components(
      Settings settings, Key<List<Optional<Expression>>> key, int dimension) {
    List<Optional<Expression>> components = settings.get(key);
    if (components.size() != dimension) {
      throw settings.error(
          key,
          String.format(
              Locale.ROOT,
              "\"%s\" has %d components, but the mesh is %dD. Give %d.",
              key.name(),
              components.size(),
              dimension,
              dimension));
    }
    return components;
  }

  /** Whether every component that is given is zero everywhere and always. */
  public static boolean holdsStill(List<Optional<Expression>> components) {
    return components.stream()
        .flatMap(Optional::stream)
        .allMatch(
            value -> !value.variesInSpace() && !value.variesInTime() && value.at(0, 0, 0, 0) == 0);
  }

  /** Whether the scenario gave the vector. */
  public boolean given() {
    return components.length > 0;
  }

  /** The vector with only those components that vary in space, or only those that do not. */
  public VectorData part(boolean varying) {
    Expression[] kept =
        Arrays.stream(components)
            .map(value -> value.variesInSpace() == varying ? value : Expression.constant(0))
            .toArray(Expression[]::new);
    return holdsStill(Arrays.stream(kept).map(Optional::of).toList()) ? ZERO : new VectorData(kept);
  }

  /** Adds a multiple of the vector at a position of three coordinates. */
  public void add(double factor, double[] position, double time, double[] target) {
    for (int i = 0; i < components.length; i++) {
      target[i] += factor * components[i].at(position[0], position[1], position[2], time);
    }
  }

  /** Adds a multiple of the vector's derivative along an axis; see {@link Slopes#of}. */
  public void addSlope(
      double factor, double[] position, double time, int axis, double length, double[] target) {
    for (int i = 0; i < components.length; i++) {
      target[i] += factor * Slopes.of(components[i], position, time, axis, length);
    }
  }

  /** The vector at each node of a space, at time zero. */
  public double[] interpolate(NodalSpace space) {
    double[] field = new double[space.size() * space.dimension()];
    for (int i = 0; i < components.length; i++) {
      double[] values = space.interpolate(components[i]);
      for (int node = 0; node < values.length; node++) {
        field[node * components.length + i] = values[node];
      }
    }
    return field;
  }
}
