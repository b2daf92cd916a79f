package couplet.cli;

import couplet.coupling.Accelerator;
import couplet.coupling.AcceleratorType;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mapping.Mapping;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.testkit.LambdaParticipant;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** What a user's jar might hold. Only the class loader of {@link #loader} lists them. */
public final class UserPlugins {
  private UserPlugins() {}

  static URLClassLoader loader(Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(AcceleratorType.class.getName()), Quarter.class.getName());
    Files.writeString(services.resolve(Mapping.class.getName()), Mean.class.getName());
    Files.writeString(services.resolve(ParticipantType.class.getName()), Line.class.getName());
    return new URLClassLoader(
        new URL[] {folder.toUri().toURL()}, UserPlugins.class.getClassLoader());
  }

  /** Adds a quarter of the residual. */
  public static final class Quarter implements AcceleratorType {
    @Override
    public String name() {
      return "quarter";
    }

    @Override
    public List<Key<?>> keys() {
      return List.of();
    }

    @Override
    public Accelerator create(Settings settings) {
      return iterate -> Vectors.sum(iterate.guess(), 0.25, iterate.residual());
    }
  }

  /** Gives every point the mean of the source. */
  public static final class Mean implements Mapping {
    @Override
    public String name() {
      return "mean";
    }

    @Override
    public SparseMatrix weights(Grid source, Grid target) {
      SparseMatrix.Builder weights = SparseMatrix.builder(target.pointCount(), source.pointCount());
      for (int row = 0; row < target.pointCount(); row++) {
        for (int column = 0; column < source.pointCount(); column++) {
          weights.add(row, column, 1.0 / source.pointCount());
        }
      }
      return weights.build();
    }
  }

  /** The output is slope times input, plus sin(9 t), plus noise that no iteration can follow. */
  public static final class Line implements ParticipantType {
    private static final Key<Double> SLOPE = Key.number("slope");
    private static final Key<Double> NOISE = Key.number("noise").orElse(0.0);

    @Override
    public String name() {
      return "line";
    }

    @Override
    public List<Key<?>> keys() {
      return List.of(SLOPE, NOISE, Key.numbers("points"));
    }

    @Override
    public Participant create(Setup setup) {
      double slope = setup.settings().get(SLOPE);
      double noise = setup.settings().get(NOISE);
      Random random = new Random(1);
      return LambdaParticipant.of(
              name(),
              trial ->
                  trial.out(
                      Arrays.stream(trial.input().newest())
                          .map(
                              x ->
                                  slope * x
                                      + StrictMath.sin(9 * trial.step().end())
                                      + noise * random.nextDouble())
                          .toArray()))
          .create(setup);
    }
  }
}
