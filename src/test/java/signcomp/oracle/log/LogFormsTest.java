package signcomp.oracle.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import signcomp.io.BadInputException;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogJudgement.Verdict;
import signcomp.oracle.log.read.ClockUnit;
import signcomp.oracle.log.read.LogOptions;
import signcomp.oracle.log.read.PassedOver;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** One run with a wrong u at t = 0.12, as each tool writes it. Its rows are 2 ms apart. */
class LogFormsTest {
  private static final Loop LOOP = new Loop();
  private static final List<String> NAMES = LOOP.header();
  private static final String HEADER = String.join(",", NAMES.subList(1, NAMES.size()));
  private static final List<double[]> ROWS = rows();

  private static List<double[]> rows() {
    List<double[]> rows = LOOP.rows().subList(0, 100);
    rows.get(60)[9] *= 1.01;
    return rows;
  }

  private static String cells(int k, int from, int to) {
    return Arrays.stream(ROWS.get(k), from, to)
        .mapToObj(Logs.digits(7))
        .collect(Collectors.joining(","));
  }

  private static String lines(IntFunction<String> line) {
    return IntStream.range(0, ROWS.size())
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String timed(String heading, IntFunction<String> time) {
    return heading + "," + HEADER + "\n" + lines(k -> time.apply(k) + "," + cells(k, 1, 11));
  }

  private static String seconds(int k) {
    return BigDecimal.valueOf(2L * k, 3).toString();
  }

  /** The run crosses midnight. */
  private static String stamp(int k, String pattern) {
    return LocalDateTime.of(2025, 12, 31, 23, 59, 59, 900_000_000)
        .plusNanos(2_000_000L * k)
        .format(DateTimeFormatter.ofPattern(pattern, Locale.ROOT));
  }

  private static String pairs(int k, int from, String joint) {
    return IntStream.range(from, 11)
        .mapToObj(c -> NAMES.get(c) + joint + cells(k, c, c + 1))
        .collect(Collectors.joining(joint.equals(":") ? "," : " "));
  }

  static Stream<Arguments> forms() {
    String plain = timed("t", LogFormsTest::seconds);
    return Stream.of(
        Arguments.of(
            "seconds since 1970", timed("time", k -> "1766265600" + seconds(k).substring(1))),
        Arguments.of(
            "nanoseconds since 1970",
            timed("%time", k -> "" + (1766265600123456789L + 2_000_000L * k))),
        Arguments.of(
            "ISO dates", timed("timestamp", k -> stamp(k, "uuuu-MM-dd'T'HH:mm:ss.SSS'+01:00'"))),
        Arguments.of("dates with a space", timed("t", k -> stamp(k, "uuuu-MM-dd HH:mm:ss.SSS"))),
        Arguments.of("times of day", timed("Time", k -> stamp(k, "HH:mm:ss.SSS"))),
        Arguments.of("millis", timed("millis", k -> "" + 2 * k)),
        Arguments.of("a unit in the heading", timed("t [µs]", k -> "" + 2000 * k)),
        Arguments.of(
            "a row of units",
            timed("t", k -> "" + 2 * k).replaceFirst("\n", "\nms,m,m,m,-,-,-,-,V,V,V\n")),
        Arguments.of("pairs", "Booting\n" + lines(k -> pairs(k, 0, ":")) + "t:0.2,x1:-"),
        Arguments.of(
            "pairs with a stamp", lines(k -> stamp(k, "HH:mm:ss.SSS' -> '") + pairs(k, 1, "="))),
        Arguments.of("a stamp on each line", plain.replaceAll("(?m)^(?=.)", "[10:00:00.000] ")),
        Arguments.of("a cut first and last line", "5,1,-1\n" + plain + "0.2,1.3"),
        Arguments.of("dotted names", plain.replaceAll("([xNu])(\\d)", "loop.ctrl.$1[$2]")),
        Arguments.of(
            "a note of two lines",
            plain
                .replace("\n", ",\n")
                .replaceFirst(",\n", ",note\n")
                .replaceFirst(",\n", ",\"a\nb\"\n")),
        Arguments.of(
            "semicolons and a short row",
            plain.replace(',', ';').replace('.', ',').replaceFirst("\n", ";;;;\n")),
        Arguments.of(
            "a row for each topic",
            "__time,/rig/"
                + HEADER.replace(",", "/data,/rig/")
                + "\n"
                + lines(
                    k ->
                        seconds(k)
                            + ","
                            + cells(k, 1, 4)
                            + ",,,,,,,\n"
                            + seconds(k)
                            + "02,,,,"
                            + cells(k, 4, 11))));
  }

  private static void assertFindsTheWrongU(LogJudgement judgement) {
    assertThat(judgement.violations()).as(() -> Logs.text(judgement)).hasSize(1);
    assertThat(Logs.first(judgement, "t", "quantity")).containsExactly("0.12", "u2");
    assertThat(Logs.text(judgement)).contains("γ confirmed");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void readsText(String name, String log) {
    assertFindsTheWrongU(Logs.check(LOOP.scenario(), log));
  }

  @Test
  void countsTheLinesThatItDoesNotJudge() {
    String log = "5,1,-1\n" + timed("t", LogFormsTest::seconds) + "# end\n0.2,,,,,,,,,,\n0.202,1.3";
    assertThat(Logs.check(LOOP.scenario(), log).passedOver())
        .isEqualTo(
            Map.of(
                PassedOver.ABOVE_HEADER,
                1L,
                PassedOver.COMMENT,
                1L,
                PassedOver.NO_VALUES,
                1L,
                PassedOver.CUT_SHORT,
                1L));
  }

  @Test
  void suggestsTheUnitThatFitsAndBlamesNoGamma() {
    String log =
        timed("t", k -> "" + 2 * k).lines().limit(50).collect(Collectors.joining("\n", "", "\n"));
    LogJudgement unstated = Logs.check(LOOP.scenario(), log);
    assertThat(unstated.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Logs.text(unstated)).contains("--time-unit ms");
    assertThat(unstated.diagnosis()).isEmpty();
    LogOptions stated = new LogOptions(Map.of(), List.of(), 1e-6, Optional.of(ClockUnit.MS), false);
    assertThat(Logs.check(LOOP.scenario(), log, stated).verdict()).isEqualTo(Verdict.CONFORMS);
  }

  @Test
  void givesTheOptionsForColumnsThatAreOnlyNumbered() {
    String fields =
        IntStream.range(0, 10).mapToObj(c -> "field.data" + c).collect(Collectors.joining(","));
    LogJudgement judgement =
        Logs.check(LOOP.scenario(), timed("%time", LogFormsTest::seconds).replace(HEADER, fields));
    assertThat(judgement.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(Logs.text(judgement))
        .contains("add: --column x1=field.data0 --column x2=", "u3=field.data9\n");
  }

  private static Matrix matrix(int from, int to, boolean upright) {
    Matrix matrix =
        upright ? Mat5.newMatrix(ROWS.size(), to - from) : Mat5.newMatrix(to - from, ROWS.size());
    for (int k = 0; k < ROWS.size(); k++) {
      for (int c = from; c < to; c++) {
        matrix.setDouble(upright ? k : c - from, upright ? c - from : k, ROWS.get(k)[c]);
      }
    }
    return matrix;
  }

  private static byte[] saved(MatFile file, int compression) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 20);
    Mat5.newWriter(Sinks.wrap(buffer)).setDeflateLevel(compression).writeMat(file);
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6})
  void readsMatFiles(int compression) throws IOException {
    MatFile vectors = Mat5.newMatFile().addArray("gain", Mat5.newScalar(2));
    IntStream.range(0, 11)
        .forEach(c -> vectors.addArray(NAMES.get(c), matrix(c, c + 1, c % 2 == 0)));
    LogJudgement judgement =
        Logs.check(LOOP.scenario(), saved(vectors, compression), LogOptions.DEFAULT);
    assertFindsTheWrongU(judgement);
    assertThat(Logs.text(judgement)).contains("Not read from the file: gain.");

    Struct out = Mat5.newStruct().set("t", matrix(0, 1, true)).set("x", matrix(1, 4, false));
    out.set("theta", matrix(4, 5, true)).set("N", matrix(5, 8, true)).set("u", matrix(8, 11, true));
    byte[] struct = saved(Mat5.newMatFile().addArray("out", out), compression);
    assertFindsTheWrongU(Logs.check(LOOP.scenario(), struct, LogOptions.DEFAULT));

    byte[] one = saved(Mat5.newMatFile().addArray("data", matrix(0, 11, true)), compression);
    assertFindsTheWrongU(Logs.check(LOOP.scenario(), one, Logs.options(Map.of(), NAMES)));
    assertRefused(one, "--header t," + HEADER);
    assertRefused(Arrays.copyOf(one, one.length / 2), "damaged or cut short");
  }

  @Test
  void refusesAMatFileOfVersion73AndOneThatUnpacksPastTheLimit() throws IOException {
    assertRefused("MATLAB 7.3 MAT-file".getBytes(StandardCharsets.UTF_8), "save(FILE, '-v7')");
    assertRefused("# Created by Octave 7".getBytes(StandardCharsets.UTF_8), "save('-v7', FILE)");
    byte[] zeros = saved(Mat5.newMatFile().addArray("t", Mat5.newMatrix(8_400_000, 1)), 1);
    assertRefused(zeros, "the arrays unpack to more than 64 MB");
  }

  private static void assertRefused(byte[] file, String message) {
    assertThatThrownBy(() -> Logs.check(LOOP.scenario(), file, LogOptions.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static byte[] zipped(Map<String, String> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static String sheet(String csv) {
    List<String> lines = csv.lines().toList();
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    for (int k = 0; k < lines.size(); k++) {
      xml.append("<row r='%s'>".formatted(k + 3));
      String[] cells = lines.get(k).split(",", -1);
      for (int c = 0; c < cells.length; c++) {
        String cell =
            k == 0
                ? "<c r='%s%s' t='inlineStr'><is><t>%s</t></is></c>"
                : "<c r='%s%s'><v>%s</v></c>";
        xml.append(cell.formatted((char) ('B' + c), k + 3, cells[c]));
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }

  private static byte[] workbook(String csv) throws IOException {
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml";
    String links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    return zipped(
        Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "'/></Types>",
            "xl/workbook.xml",
            "<workbook xmlns:r='"
                + links
                + "'><sheets><sheet name='Notes' sheetId='1' r:id='a'/><sheet name='Run' sheetId='2' r:id='b'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='worksheets/a.xml'/><Relationship Id='b' Target='worksheets/b.xml'/></Relationships>",
            "xl/worksheets/a.xml",
            sheet("gain\n2"),
            "xl/worksheets/b.xml",
            sheet(csv)));
  }

  @Test
  void onlyTextHasALimitOnItsLines() throws IOException {
    String log =
        timed("t", LogFormsTest::seconds).replaceFirst("\n", "," + "a".repeat(1 << 20) + "\n");
    assertFindsTheWrongU(Logs.check(LOOP.scenario(), workbook(log), LogOptions.DEFAULT));
    assertRefused(log.getBytes(StandardCharsets.UTF_8), "a line has more than 1048576 characters");
  }

  @Test
  void readsTheSheetOfAWorkbookThatHoldsTheLog() throws IOException {
    byte[] book = workbook(timed("t", LogFormsTest::seconds));
    LogJudgement judgement = Logs.check(LOOP.scenario(), book, LogOptions.DEFAULT);
    assertFindsTheWrongU(judgement);
    assertThat(Logs.text(judgement)).contains("Row 61 (line 64)", "Not read from the file: Notes.");
    assertRefused(zipped(Map.of("notes.txt", "none")), "an archive of another kind");
    assertRefused(zipped(Map.of("xl/sharedStrings.xml", " ".repeat(33 << 20))), "more than 32 MB");
  }
}
