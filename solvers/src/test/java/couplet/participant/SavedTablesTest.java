package couplet.participant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as spreadsheets, loggers and people save them. In the cases, ~ ends a line. */
class SavedTablesTest {
  private static Expression read(String keys, byte[] csv) {
    return SettingsAccess.root(
            ConfigFactory.parseString("load { table = a.csv\n" + keys + " }"), path -> csv)
        .get(Key.expression("load"));
  }

  private static Expression read(String keys, String csv) {
    return read(keys, csv.replace('~', '\n').getBytes(UTF_8));
  }

  private static String any(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static byte[] spelt(double[] values, Random random) {
    String separator = any(random, ",", ", ", ";", " ; ", "\t", " ", "   ", "|");
    String mark = separator.contains(",") ? "." : any(random, ".", ",");
    String quote = any(random, "", "\"");
    String end = any(random, "", separator) + any(random, "\n", "\r\n", "\r", "\n\n");
    String encoding = any(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
    boolean unicode = encoding.startsWith("UTF");
    String exponent = any(random, "E", "e", "D");
    String minus = unicode ? any(random, "-", "\u2212") : "-";
    StringBuilder text = new StringBuilder(unicode ? any(random, "", "\ufeff") : "");
    text.append(any(random, "", "Pump test, 2024\n", "# it's \"raw\n", "2024\n\n"));
    text.append(String.join(separator, "time", "p", any(random, "débit", "DÉBIT"))).append(end);
    text.append(any(random, "", String.join(separator, "s", "Pa", "l/s") + end));
    for (int i = 0; i < values.length; i++) {
      text.append(
              Stream.of(i + 0.5, 7.0, values[i])
                  .map(value -> value.toString().replace(".", mark).replace("E", exponent))
                  .map(cell -> quote + cell.replace("-", minus) + quote)
                  .collect(Collectors.joining(separator)))
          .append(end);
    }
    return text.toString().getBytes(Charset.forName(encoding));
  }

  private static double[] values(Random random) {
    return random.doubles(4, -1, 1).map(v -> Math.scalb(v, random.nextInt(80) - 40)).toArray();
  }

  @Property(seed = "7", tries = 400)
  void everySpellingGivesTheNumbersThatWereWritten(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values = values(random);
    Expression load = read("column = débit", spelt(values, random));
    for (int i = 0; i < values.length; i++) {
      assertThat(load.at(0, 0, 0, i + 0.5)).isEqualTo(values[i]);
    }
  }

  @Property(seed = "8", tries = 600)
  void damagedBytesGiveATableOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = spelt(values(random), random);
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          (byte)
              (random.nextBoolean() ? random.nextInt() : "\",;.\n#-e ".charAt(random.nextInt(9)));
    }
    try {
      assertThat(read("column = débit", bytes).at(0, 0, 0, 0)).isFinite();
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContaining("a.csv");
    }
  }

  @Property(seed = "9", tries = 1000)
  void anyRowOfTokensIsAFormulaOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> tokens =
        List.of("x t 1 .5 2e3 - + * ^ < && ( ) , sin( max( \u2212 é %".split(" "));
    String text =
        random
            .ints(1 + random.nextInt(7), 0, tokens.size())
            .mapToObj(tokens::get)
            .collect(Collectors.joining());
    try {
      Expression.parse(text).at(1, 2, 3, 4);
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContaining(text);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sep=;~t;p~0;1,5 | '' | 1.5
          t;p~0;1.234,5 | '' | 1234.5
          t;p~0;1\u00a0234,5 | '' | 1234.5
          t,p~0,"1,234.5" | '' | 1234.5
          flow,Time (s)~1,0~2,1 | '' | 1
          q,p,time~5,6,-1~7,8,1 | column = q | 6
          t,p~0,1.234 | '' | 1.234
          t;p~0;1,234~0,5;2 | '' | 1.234
          t;p~0;1,234 | decimal = comma | 1.234
          t;p~0;1,234 | decimal = point | 1234
          t;p~0;1.234 | decimal = comma | 1234
          0 0.15-101~1. 2. | '' | 0.15e-101
          '# time p q~0 1 2' | column = q | 2
          time (s)  p (Pa)  q (l/s)~0 1 2 | column = q | 2
          t,"mass~flow",p~0,3,4 | column = mass flow | 3
          t;p;note~0,5;2,5;on, then off~1;3 | column = p | 2.5
          """)
  void aTableIsReadAsItWasMeant(String csv, String keys, double expected) {
    assertThat(read(keys, csv).at(0, 0, 0, 0)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t;p~0;1,234 | a.csv:2: column 2 is "1,234", whose mark may
          t;p~0;1.234 | decimal = point or decimal = comma
          t;p~0,5;1~1;2.125 | a.csv:3: column 2 is "2.125"
          t;p~0,5;1~1;2.5 | the decimal mark of this table is a comma
          t,p~0,1~#N/A,2~3,4 | a.csv:3: column 1 is "#N/A"
          t,p~0,~1,2 | a.csv:2: column 2 is ""
          t,p~NaN,NaN~1,2 | a.csv:2: column 1 is "NaN"
          t,p~0,1e999 | a.csv:2: column 2 is "1e999"
          """)
  void doubtIsNamed(String csv, String message) {
    assertThatThrownBy(() -> read("", csv))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"windows-1250, průtok", "IBM850, débit"})
  void anotherCodePageIsNamedByAKey(String encoding, String heading) {
    byte[] csv = ("t,p," + heading + "\n0,1,2").getBytes(Charset.forName(encoding));
    assertThatThrownBy(() -> read("column = " + heading, csv)).hasMessageContaining("code page");
    assertThat(read("column = " + heading + ", encoding = " + encoding, csv).at(0, 0, 0, 0))
        .isEqualTo(2);
  }
}
