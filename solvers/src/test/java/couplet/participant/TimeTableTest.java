package couplet.participant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import couplet.text.TextDecoder;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTableTest {
  private static Expression read(String hocon, byte[] csv) {
    return SettingsAccess.root(ConfigFactory.parseString(hocon), path -> csv)
        .get(Key.expression("load"));
  }

  @Test
  void aTableIsLinearBetweenItsRowsAndHeldBeyondThem() {
    Expression load = read("load.table = a.csv", "1,10\n3,20\n4,0".getBytes(UTF_8));
    assertThat(List.of(0.0, 1.0, 1.5, 3.0, 3.75, 9.0))
        .map(time -> load.at(0, 0, 0, time))
        .containsExactly(10.0, 10.0, 12.5, 20.0, 5.0, 0.0);
    assertThat(load.variesInTime()).isTrue();
    assertThat(load.variesInSpace()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"t,p,note\n0,2,good\n2,4,", "t,note,p\n0,,2\n2,good,4", "0,2,good\n2,4,bad"})
  void aColumnOfRemarksIsPassedOver(String csv) {
    assertThat(read("load.table = a.csv", csv.getBytes(UTF_8)).at(0, 0, 0, 1)).isEqualTo(3);
  }

  @Test
  void linesMayEndInALoneCarriageReturn() {
    assertThat(TextDecoder.decode("a\rb\r\nc".getBytes(UTF_8))).isEqualTo("a\nb\r\nc");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void aTableIsAParameterInAnyEncoding(String encoding, boolean marked) {
    String csv = (marked ? "\ufeff" : "") + "time, p, débit\r\n\r\n0, 9, 2\r\n2, 9, 4\r\n,,\r\n";
    Expression load =
        read(
            "parameters.q { table = a.csv, column = débit }, load = \"q * x\"",
            csv.getBytes(Charset.forName(encoding)));
    assertThat(load.at(10, 0, 0, 1)).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t,p/0,1//0,2/ | '' | a.csv:4: the time 0 follows 0
          t,p/0,1/1,2f | '' | a.csv:3: column 2 is "2f"
          t,p/0,1/1,2,5 | '' | a.csv:3: this row has 3 columns
          t,p | '' | has no rows of numbers
          error,1/1,2 | '' | a.csv:1: column 1 is "error"
          flow,t/1,0/2,1     | '' | a.csv:1: the first column is "flow", but it must be the time
          0/1 | '' | needs a time and a value
          t,p,flow/0,1,2 | '' | Choose one with "column"
          t,mass,flow/0,12 kg,2 | '' | Choose one with "column"
          t,p,flow/0,1,2 | column = flw | Did you mean "flow"?
          t,p/0,1 | colum = p | Did you mean "column"?
          t,"p/0,1 | '' | quotes come in pairs
          """)
  void aBadTableIsExplained(String csv, String keys, String message) {
    assertThatThrownBy(
            () ->
                read(
                    "load { table = a.csv\n" + keys + " }", csv.replace('/', '\n').getBytes(UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
