package couplet.coupling.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.SparseMatrix;
import couplet.mapping.Mappings;
import couplet.participant.Grid;
import couplet.participant.Port;
import couplet.participant.Sample;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class InitialRatesTest {
  private static final List<Link> SUM = List.of(forceOf("a"), forceOf("b"));

  private static Link forceOf(String sender) {
    Exchange.End from = Exchange.End.output(sender, "force", List.of(), "test");
    Exchange.End to = Exchange.End.input("wall", "force", List.of(), "test");
    Grid point = Grid.ofPoints(1, 0);
    return new Link(
        new Exchange(from, to, Mappings.DEFAULT, false),
        Port.of(from.request(), Port.Kind.CONSERVATIVE, 1, point),
        Port.of(to.request(), Port.Kind.CONSERVATIVE, 1, point),
        SparseMatrix.identity(1));
  }

  private static SortedMap<String, List<Sample>> rate(double value) {
    return new TreeMap<>(Map.of("force", List.of(new Sample(0, new double[] {value}))));
  }

  @Test
  void theRateOfASumIsTheSumOfTheRates() {
    InitialRates rates = new InitialRates(SUM, Map.of("a", rate(2), "b", rate(3)));
    assertThat(rates.of("wall").get("force").get(0).values()).containsExactly(5);
  }

  @Test
  void itIsUnknownIfThatOfOneTermIs() {
    assertThat(new InitialRates(SUM, Map.of("a", rate(2))).of("wall")).isEmpty();
    assertThat(new InitialRates(SUM, Map.of("b", rate(3))).of("wall")).isEmpty();
  }
}
