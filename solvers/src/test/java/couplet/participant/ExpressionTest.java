package couplet.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x + 10*y + 100*z + 1000*t; 4321
          8 - 3 - 2; 3
          8 / 4 / 2; 1
          2^3^2; 512
          -y^2; -4
          2^-1; 0.5
          2^-y*4; 1
          3 * -y; -6
          1 - -1; 2
          7 % 4; 3
          1.5e-1 + .5 + 2.E+1; 20.65
          sin(pi/6); 0.5
          sin(pi/2) - 1; 0
          cos(pi)^2; 1
          atan2(1, -1) / pi; 0.75
          log(exp(2)) + log10(1000); 5
          min(-x, -y) + max(z, t); 2
          hypot(z, t); 5
          step(t - 4) + step(-x); 1
          x + 1 < y + 1; 1
          x<-1; 0
          x <= 1 && y >= 3; 0
          x == 1 || y != 2 && z > 3; 1
          if(t < 2, 1/0, if(x > 0, 7, 8)); 7
          """)
  void formulasFollowTheRulesOfArithmetic(String formula, double expected) {
    assertThat(Expression.parse(formula).at(1, 2, 3, 4)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2x; Write a product with *
          2 (x + 1); "(" at character 3
          xy; no variable "xy"
          sqr(2); Did you mean "sqrt"?
          sin x; sin is a function
          max(min(1), 2, 3); min takes 2 arguments, not 1
          1 2 +; "2" at character 3
          (1 + 2; ends where an operator or ")" must follow
          x**2; Write a power with ^
          0,5; Write decimals with a point
          ''; ends where a number
          """)
  void aMalformedFormulaIsExplained(String formula, String message) {
    assertThatThrownBy(() -> Expression.parse(formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anExpressionKnowsWhatItDependsOn() {
    assertThat(List.of("2 * pi", "z", "sin(t)", "x * t", "if(1 < 2, t, x)"))
        .map(Expression::parse)
        .map(value -> (value.variesInSpace() ? "space" : "") + (value.variesInTime() ? "time" : ""))
        .containsExactly("", "space", "time", "spacetime", "time");
  }

  record Term(String text, double value) {}

  @Provide
  Arbitrary<Term> terms() {
    Arbitrary<Term> leaves =
        Arbitraries.of(new Term("x", 0.3), new Term("t", -1.7), new Term("2.5e-1", 0.25));
    return Arbitraries.recursive(
        () -> leaves,
        inner ->
            Combinators.combine(inner, inner, Arbitraries.integers().between(0, 3))
                .as(ExpressionTest::join),
        0,
        4);
  }

  private static Term join(Term a, Term b, int form) {
    return switch (form) {
      case 0 ->
          new Term("(" + a.text + "-" + b.text + "*" + a.text + ")", a.value - b.value * a.value);
      case 1 -> new Term("max(" + a.text + ",-" + b.text + ")", Math.max(a.value, -b.value));
      case 2 -> new Term("-sin(" + a.text + "+" + b.text + ")", -StrictMath.sin(a.value + b.value));
      default -> new Term("(" + a.text + "<" + b.text + ")", a.value < b.value ? 1 : 0);
    };
  }

  @Property(seed = "1", tries = 300)
  void aFormulaGivesTheSameBitsAsJava(@ForAll("terms") Term term) {
    assertThat(Expression.parse(term.text).at(0.3, 0, 0, -1.7)).isEqualTo(term.value);
  }

  @Provide
  Arbitrary<String> jumbles() {
    return Arbitraries.of(
            "x", "1", "1e", ".", "-", "+", "*", "^", "<", "=", "(", ")", ",", "min", "sin", " ")
        .list()
        .ofMaxSize(7)
        .map(tokens -> String.join("", tokens));
  }

  @Property(seed = "2", tries = 3000)
  void anyTextIsEitherAFormulaOrAnInputError(@ForAll("jumbles") String text) {
    Throwable failure = catchThrowable(() -> Expression.parse(text).at(1, 2, 3, 4));
    if (failure != null) {
      assertThat(failure).isInstanceOf(InputException.class);
    }
  }
}
