package couplet.participant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which times a table stands for, and what lies beyond them. In the cases, ~ ends a line. */
class TableTimesTest {
  private record Read(Settings root, Expression load) {
    double at(double time) {
      return load.at(0, 0, 0, time);
    }

    List<String> warnings() {
      return SettingsAccess.warnings(root).all().stream().map(Warning::toString).toList();
    }
  }

  private static Read scenario(String hocon, String csv) {
    Settings root =
        SettingsAccess.root(
            ConfigFactory.parseString(hocon), path -> csv.replace('~', '\n').getBytes(UTF_8));
    return new Read(
        root, root.get(Key.block("participants")).get(Key.block("a")).get(Key.expression("load")));
  }

  private static Read read(String csv, String keys, String time) {
    return scenario("participants.a.load { table = a.csv\n" + keys + " }\n" + time, csv);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      time (ms),p (Pa)~0,0~2000,8               | ''
      t/ms,p~0,0~2000,8                         | ''
      T [ms],p~0,0~2000,8                       | ''
      time_us,p~0,0~2e6,8                       | ''
      ElapsedMillis,p~0,0~2000,8                | ''
      Zeit in µs;p~0;0~2000000;8                | ''
      time,p~ms,Pa~0,0~2000,8                   | ''
      Dauer;Druck~[ms];[Pa]~0;0~2000;8          | ''
      '# time in ms~0 0~2000 8'                 | ''
      '# t (ms), p~0,0~2000,8'                  | ''
      Time (min),q (l/min)~0,0~0.1,24           | ''
      time,delay time (ms)~0,0~2,8              | ''
      Nr;Zeit (s);p~1;0;0~2;2;8                 | ''
      ,t,p~0,0,0~1,2,8                          | ''
      Time Step,p,flow-time~1,0,0~2,8,2         | column = p
      N°;Durée (ms);p~1;0;0~2;2000;8            | column = p
      i,Время (мс),p~1,0,0~2,2000,8             | ''
      Nr,time （ms）,p （Pa）~1,0,0~2,2000,8     | ''
      p,Čas [s]~0,0~8,2                         | ''
      a,b,p~1,0,0~2,2,8                         | time-column = b, column = p
      time (ms),p~0,0~2,8                       | time-unit = s
      0,0~2000,8                                | time-unit = ms
      time,p~1700000000.1,0~1700000002.1,8      | time-origin = 1700000000.1
      time,p~1700000000000,0~1700000002000,8    | time-origin = 1700000000000
      time (ms),p~0,-4~3000,8                   | time-origin = 1000
      """)
  void theTimeIsFoundInItsUnit(String csv, String keys) {
    String column = csv.matches("(Nr|,|i,).*") ? "column = p" : keys;
    Read read = read(csv, column, "time.end = 2");
    assertThat(read.at(0.5)).isCloseTo(2, within(1e-12));
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      time,p~1700000000,0~1700000002,8          | ''         | Unix times in s,
      stamp,p~1700000000000,0~1700000002000,8   | ''         | Unix times in ms,
      time (%),p~0,0~2,8                        | ''         | Set time-unit
      step,p~0,0~2,8                            | ''         | looks like a count
      a,b,p~0,0,0~2,5,8                         | column = p | time-column = "b"
      t,p~0,0~1,4                               | ''         | such as period = 1.
      t,p~0.25,1~2,8                            | ''         | starts at t = 0.25
      t,p~0,0~1,4                               | period = 1 | jumps at the end of each period
      t,p~0,0~0.25,1~0.5,2                      | period = 9 | a straight line fills
      t,p~0,0~1,4~2,0~3,4                       | period = 2 | rows after t = 2 are never used
      """)
  void aDoubtIsNamed(String csv, String keys, String warning) {
    Read read = read(csv, keys, "time.end = 2");
    assertThat(read.at(0.5)).isCloseTo(2, within(1e-12));
    assertThat(read.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void aCountBesideAnUnknownRisingColumnIsRefused() {
    assertThatThrownBy(() -> read("Nr;Dauer;p~1;0;0~2;2;8", "column = p", ""))
        .hasMessageContainingAll("the first column is \"Nr\"", "time-column");
  }

  @Test
  void onlyATableThatAParticipantUsesMustLastTheRun() {
    String table = "parameters.q.table = a.csv, time.end = 2, participants.a.load = ";
    assertThat(scenario(table + "\"2 * q\"", "0,0~1,4").warnings())
        .singleElement()
        .asString()
        .contains("ends at t = 1", "period");
    assertThat(scenario(table + "t", "0,0~1,4").warnings()).isEmpty();
    assertThat(scenario(table + "q, time.steady = true", "0,0~1,4").warnings()).isEmpty();
  }

  @Test
  void aRunOfTheFirstEditionKeepsItsReading() {
    assertThat(read("time (ms),p~0,0~2000,8", "", "defaults = 1").at(500)).isEqualTo(2);
    assertThat(read("Nr;Zeit;p~1;0;0~2;2;8", "column = p", "defaults = 1").at(1.25)).isEqualTo(2);
  }

  /** A triangle wave, whose table may start at any time and leave out its last row. */
  @Property(seed = "3", tries = 100)
  void aTableRepeatsWithItsCorners(@ForAll long seed) {
    Random random = new Random(seed);
    double period = StrictMath.pow(10, random.nextDouble(-6, 6));
    double start = period * random.nextDouble(-2, 2);
    String csv =
        IntStream.range(0, 4 + random.nextInt(2))
            .mapToObj(row -> (start + row * period / 4) + "," + (2 - Math.abs(row - 2)))
            .collect(Collectors.joining("~"));
    Read read = read(csv, "period = " + period + ", time-origin = 0", "time.end = " + 50 * period);
    double time = period * random.nextDouble(50);
    double cycles = (time - start) / period;
    assertThat(read.at(time)).isCloseTo(4 * Math.abs(cycles - Math.rint(cycles)), within(1e-9));
    assertThat(TableCorners.of(read.root()).after(time))
        .isCloseTo(start + Math.ceil(2 * cycles) * period / 2, within(1e-9 * period));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void everyStepThatEndsWithAPeriodSeesTheLastRow() {
    Read sawtooth = read("0,0~0.1,1", "period = 0.1", "");
    assertThat(sawtooth.at(0)).isZero();
    for (int count = 1; count < 100; count++) {
      assertThat(sawtooth.at(count / 10.0)).isCloseTo(1, within(1e-9));
    }
  }
}
