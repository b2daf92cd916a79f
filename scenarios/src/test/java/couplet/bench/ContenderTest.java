package couplet.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContenderTest {
  @ParameterizedTest
  @EnumSource
  void theJavaCodesSolveARealJacobianAndAWrongAnswerShows(Jacobian jacobian) {
    LinearSystem system = LinearSystem.of(jacobian.assemble(1000));
    assertThat(system.size()).isBetween(800, 1300);
    assertThat(new OurLu(2).measure(system, 1).residual()).isLessThan(1e-11);
    assertThat(new EjmlLu().measure(system, 1).residual()).isLessThan(1e-11);
    assertThat(system.residual(new double[system.size()])).isOne();
  }
}
