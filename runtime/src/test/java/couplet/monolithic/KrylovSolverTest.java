package couplet.monolithic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.coupling.host.ParticipantHost;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.nonlinear.Preconditioners;
import couplet.participant.InputFiles;
import couplet.participant.Linearisable;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.proto.v1.NewtonReply;
import couplet.proto.v1.NewtonRequest;
import couplet.proto.v1.VectorOperation;
import couplet.proto.v1.Wiring;
import couplet.scenario.Scenario;
import couplet.scenario.ScenarioSource;
import couplet.wire.MatrixCodec;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Krylov solver with its participants in one thread, where their messages can be seen. */
class KrylovSolverTest {
  private static final class Pair implements Team {
    private final Map<String, ParticipantHost> hosts = new TreeMap<>();
    private final Map<String, LinearisedHost> served = new TreeMap<>();
    private final CoupledSolver solver;
    private int largestMessage;
    private double time;

    Pair(Cells type, String a, String b, String... overrides) {
      String text = Cells.pair(a, b) + "coupling.linear-solver = krylov";
      Scenario scenario =
          Scenario.read(
              new ScenarioSource("pair.conf", InputFiles.in(Path.of("")), Optional.of(text)),
              List.of(overrides),
              List.of(type));
      Wiring.Builder wiring = Wiring.newBuilder();
      for (String name : List.of("a", "b")) {
        ParticipantHost host = scenario.build(name, Workers.SERIAL);
        host.initialise(Map.of("in", List.of(new Sample(0, new double[1]))), Map.of());
        hosts.put(name, host);
        served.put(name, new LinearisedHost(host, Workers.SERIAL));
        wiring.addLinks(
            Wiring.Link.newBuilder()
                .setSender(name)
                .setOutput("out")
                .setReceiver(name.equals("a") ? "b" : "a")
                .setInput("in")
                .setWeights(MatrixCodec.encode(SparseMatrix.identity(1))));
      }
      solver = CoupledSolver.of(scenario.coupling(), wiring.build(), this, Workers.SERIAL);
    }

    @Override
    public SortedMap<String, NewtonReply> exchange(SortedMap<String, NewtonRequest> requests) {
      SortedMap<String, NewtonReply> replies = new TreeMap<>();
      requests.forEach(
          (name, request) -> {
            NewtonReply reply = Objects.requireNonNull(served.get(name)).serve(request).build();
            largestMessage =
                Math.max(
                    largestMessage,
                    Math.max(request.getSerializedSize(), reply.getSerializedSize()));
            replies.put(name, reply);
          });
      return replies;
    }

    CoupledSolver.Solved advanceTo(double end) {
      CoupledSolver.Solved solved = solver.solve(Step.between(time, end));
      hosts.values().forEach(ParticipantHost::commit);
      time = end;
      return solved;
    }

    double[] state(String name) {
      return Objects.requireNonNull(
          Objects.requireNonNull(hosts.get(name)).participant().save().get("state"));
    }
  }

  /** An exact inverse but for a factor, which cycles through these from call to call. */
  private static Cells supplying(AtomicInteger built, double... factors) {
    return new Cells(
        matrix -> {
          built.incrementAndGet();
          AtomicInteger calls = new AtomicInteger();
          return Optional.of(
              residual -> {
                double factor =
                    factors[calls.getAndIncrement() % factors.length] / matrix.get(0, 0);
                return Arrays.stream(residual).map(value -> factor * value).toArray();
              });
        });
  }

  @Test
  void noMessageIsAsLargeAsAField() {
    String a = "size = 1000, square = 1, load = 2";
    String b = "size = 1000, own = 2, load = 1";
    Pair krylov = new Pair(Cells.FACTORED, a, b);
    Pair direct = new Pair(Cells.FACTORED, a, b, "coupling.linear-solver=direct");
    krylov.advanceTo(1);
    direct.advanceTo(1);
    assertThat(krylov.state("a")[999]).isCloseTo(2, within(1e-9));
    assertThat(krylov.largestMessage).isLessThan(1000);
    assertThat(direct.largestMessage).isGreaterThan(1000 * Double.BYTES);
  }

  @Test
  void suppliedInverseMayChangeFromCallToCall() {
    AtomicInteger built = new AtomicInteger();
    Pair pair =
        new Pair(supplying(built, 1, 0.6, 1.7), "square = 1, load = 2", "own = 2, load = 1");
    pair.advanceTo(1);
    assertThat(built).hasValueGreaterThan(1);
    assertThat(pair.state("a")[0]).isCloseTo(2, within(1e-9));
  }

  @Test
  void resetDropsOnlyTheInverseOfTheNonlinearParticipant() {
    AtomicInteger built = new AtomicInteger();
    Pair pair = new Pair(supplying(built, 1), "square = 0.01, load = 2", "own = 2, load = 1");
    pair.advanceTo(0.1);
    pair.advanceTo(0.2);
    assertThat(built).hasValue(2);
    pair.solver.reset();
    pair.advanceTo(0.3);
    assertThat(built).hasValue(3);
  }

  /** A restored run has new solvers, and must take the same turns as the run that saved it. */
  @ParameterizedTest
  @ValueSource(strings = {"own = 2", "own = 0"})
  void inverseOfALinearParticipantIsLikeANewOneAfterAReset(String keys) {
    ParticipantHost host = new Pair(Cells.FACTORED, keys, "own = 1").hosts.get("a");
    Linearisable participant = (Linearisable) Objects.requireNonNull(host).participant();
    SparseMatrix matrix = participant.linearise(Set.of()).residualByUnknowns();
    VectorOperation.Differentiate first =
        VectorOperation.Differentiate.newBuilder().setRenew(true).setForget(true).build();
    OwnInverse inverse = new OwnInverse(participant, Workers.SERIAL);
    double cost = inverse.update(matrix, first);
    double[] pinned = inverse.pinned(matrix).values();

    assertThat(inverse.update(matrix, first)).isEqualTo(cost);
    assertThat(inverse.pinned(matrix).values()).isEqualTo(pinned);
  }

  /** own a = 2 + in, where in = b + back (a + forth in) and b = a + forth in. */
  @Property(seed = "1", tries = 40)
  void linearLoopIsSolvedWhateverItsGain(
      @ForAll @DoubleRange(min = 0.5, max = 100) double own,
      @ForAll @DoubleRange(min = 0, max = 50) double forth,
      @ForAll @DoubleRange(min = -50, max = -1.5) double back) {
    for (String form : List.of("lower", "upper", "diagonal", "ldu")) {
      Pair pair =
          new Pair(
              Cells.FACTORED,
              "load = 1, own = " + own + ", through = " + forth,
              "through = " + back,
              "coupling.krylov.preconditioner=" + form);
      assertThat(pair.advanceTo(1).iterations()).isLessThan(5);
      double exact = 2 / (own - (1 + back) / (1 - (1 + back) * forth));
      assertThat(pair.state("a")[0]).isCloseTo(exact, within(1e-9 * exact));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSuppliedInverseThatBreaksDownIsReplaced(boolean byFactors) {
    Supplier<UnaryOperator<double[]>> broken = () -> residual -> new double[] {Double.NaN};
    Cells type =
        new Cells(
            matrix ->
                Optional.of(
                    new Preconditioners(
                        byFactors ? List.of(broken) : List.of(broken, UnaryOperator::identity),
                        byFactors,
                        "")));
    Pair pair = new Pair(type, "square = 1, load = 2", "own = 2, load = 1");

    pair.advanceTo(1);

    assertThat(pair.state("a")[0]).isCloseTo(2, within(1e-9));
  }
}
