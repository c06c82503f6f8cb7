package signcomp.oracle.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.io.BadInputException;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogJudgement.Verdict;
import signcomp.oracle.log.read.LogOptions;
import signcomp.oracle.log.read.PassedOver;
import signcomp.report.text.log.LogJson;

class LogFileTest {
  private static final String SCENARIO = new Loop().scenario();
  private static final String CLEAN = withOneBadSwitch();

  private static String withOneBadSwitch() {
    Loop loop = new Loop();
    loop.horizon = 0.4;
    loop.mistake = "late-switch";
    return loop.csv(loop.rows(), Logs.digits(7));
  }

  private static String outcome(LogJudgement judgement) {
    return LogJson.of(judgement)
        .put("ignored_columns", null)
        .put("notes", null)
        .put("not_judged", null)
        .line();
  }

  private static Arguments form(String name, UnaryOperator<String> change) {
    return Arguments.of(name, change);
  }

  private static String rows(String log) {
    return log.substring(log.indexOf('\n') + 1);
  }

  static Stream<Arguments> forms() {
    return Stream.of(
        form("byte-order mark", log -> "\uFEFF" + log),
        form("CRLF", log -> log.replace("\n", "\r\n")),
        form("decimal commas", log -> log.replace(',', ';').replace('.', ',')),
        form("quoted decimal commas", log -> log.replaceAll("[^,\n]+", "\"$0\"").replace('.', ',')),
        form("Markdown fence", log -> "```csv\n" + log + "```\n"),
        form("tabs", log -> log.replace(',', '\t')),
        form("title", log -> "Run 7 of the \"roll\" test, 3 May\n\n" + log),
        form("title with a date", log -> "Run 3, 20 Dec 2026\n\n" + log),
        form(
            "title of numbers",
            log -> "Step in t\n20,12,2026\n" + log.replaceFirst("\n", "\ns,m,m\n")),
        form("Excel's separator line", log -> "sep=;\n" + log.replace(',', ';')),
        form("empty rows", log -> log.replace("\n", "\n\n,,,\n")),
        form("upper case", log -> log.toUpperCase(Locale.ROOT).replaceFirst("T,", "Time,")),
        form("padding", log -> log.replace(",", " , ")),
        form("trailing separators", log -> log.replace("\n", ",\n")),
        form(
            "NumPy",
            log -> "# " + log.substring(0, log.indexOf('\n') + 1) + rows(log).replace(",", "   ")),
        form("pandas index", log -> "," + log.strip().replace("\n", "\n7,")),
        form(
            "MATLAB table",
            log -> log.replaceAll("([xNu])(\\d)", "$1_$2").replaceFirst("t,", "time [s],")),
        form("units row", log -> log.replaceFirst("\n", "\ns,m,m,m/s^2,-,-,-,-,V,V,V\n")),
        form("text column", log -> log.replace("\n", ",\"on, at last\"\n")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void readsALogAsPeopleSaveIt(String name, UnaryOperator<String> change) {
    LogJudgement clean = Logs.check(SCENARIO, CLEAN);
    assertThat(clean.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(outcome(Logs.check(SCENARIO, change.apply(CLEAN))))
        .as(name)
        .isEqualTo(outcome(clean));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-32"})
  void readsWideEncodings(String charset) {
    LogJudgement wide =
        Logs.check(SCENARIO, CLEAN.getBytes(Charset.forName(charset)), LogOptions.DEFAULT);
    LogJudgement plain = Logs.check(SCENARIO, CLEAN);
    assertThat(Logs.json(wide)).isEqualTo(Logs.json(plain));
    assertThat(Logs.text(wide)).isEqualTo(Logs.text(plain));
  }

  @Test
  void takesOtherHeadingsAndNone() {
    String expected = outcome(Logs.check(SCENARIO, CLEAN));
    byte[] renamed =
        CLEAN.replaceFirst("t,x1,x2", "Clock,x2,Pitch").getBytes(StandardCharsets.UTF_8);
    assertThat(
            outcome(
                Logs.check(
                    SCENARIO,
                    renamed,
                    Logs.options(Map.of("t", "clock", "x1", "x2", "x2", "Pitch"), List.of()))))
        .isEqualTo(expected);
    assertThat(
            outcome(
                Logs.check(
                    SCENARIO,
                    rows(CLEAN).getBytes(StandardCharsets.UTF_8),
                    Logs.options(Map.of(), new Loop().header()))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``                          | the file is empty
      a,b/1,2                     | no line at the top names the columns
      t,x1/0,1/t,x1/0,1           | :3: the header comes again
      t,y/0,1/t,y/0,1             | :3: the header comes again
      t,x1/0,1/End                | :3: the row has 1 cell, but
      0,1/1,2                     | give one with --header
      t,x1                        | no rows of numbers
      x1,x2/1,2                   | :1: no column is called t or time
      t,x1,X1/0,1,1               | :1: columns 2 and 3 could both be x1
      t,u0,u1,u2/0,1,1,1          | count from 0
      t,x1/0,1/1,one              | :3: the column 'x1' has 'one', which is not a number
      t,x1/0,1/,2/3,1              | :3: the column 't' has ''
      t,x1/#REF!,1/1,1            | :2: the column 't' has '#REF!'
      t,x1/0,1e9999999             | an exponent of at most
      t,x1/1,1/0.5,1              | :3: the time goes back, from 1 to 0.5
      t,x1/0,1/0,5,1,5            | :3: the row has 4 cells, but the header has 2
      t,x1,x2/0,1,1/1,1/2,1,1     | :3: the row has 2 cells
      t;x1/0,5;1/1;1.234          | :3: '1.234' has '.' where other numbers have ','
      t,x1,a/0,1,b/1,1,"c/2,1,d   | :3: the row cannot be read as CSV, since a quote mark
      t,x1/0,1/1,"2"3             | cannot be read as CSV
      """)
  void namesTheCauseOfABadLog(String log, String message) {
    assertThatThrownBy(() -> Logs.check(SCENARIO, log.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aQuoteInACommentHidesNoRow() {
    LogJudgement judgement = Logs.check(SCENARIO, CLEAN.replaceFirst("\n0.002", "\n# a,\"b$0"));
    assertThat(outcome(judgement)).isEqualTo(outcome(Logs.check(SCENARIO, CLEAN)));
    assertThat(Logs.text(judgement)).contains("Not judged: 1 comment.");
  }

  @Test
  void aQuotedHashStartsNoComment() {
    String labelled = "run," + CLEAN.strip().replace("\n", "\n\"#2 run\",") + "\n";
    assertThat(outcome(Logs.check(SCENARIO, labelled)))
        .isEqualTo(outcome(Logs.check(SCENARIO, CLEAN)));
  }

  @Test
  void pointsOutALastRowThatMayBeCutShort() {
    Loop loop = new Loop();
    loop.horizon = 0.1;
    String log = loop.csv(loop.rows(), Logs.digits(7));
    String cut = log.substring(0, log.lastIndexOf('.') + 2);
    LogJudgement judgement = Logs.check(SCENARIO, cut);
    assertThat(judgement.verdict()).isEqualTo(Verdict.CONFORMS);
    assertThat(judgement.passedOver()).isEqualTo(Map.of(PassedOver.CUT_SHORT, 1L));
    LogJudgement ended = Logs.check(SCENARIO, cut + "\n");
    assertThat(ended.verdict()).isEqualTo(Verdict.VIOLATES);
    assertThat(ended.notes()).isEmpty();
  }

  @Test
  void anEmptyCellIsSkippedButNaNLeavesNoVerdict() {
    Loop loop = new Loop();
    List<double[]> rows = loop.rows();
    rows.get(600)[8] = Double.NaN;
    String log = loop.csv(rows, Double::toString);
    assertThat(Logs.check(SCENARIO, log.replace("NaN", "")).verdict()).isEqualTo(Verdict.CONFORMS);
    LogJudgement judgement = Logs.check(SCENARIO, log);
    assertThat(judgement.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Logs.text(judgement)).contains("Row 601 has a value that is not finite");
  }
}
