package signcomp.oracle.log.read;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the time column. A number stands for itself. A date, a time of day or a count since 1970 is
 * wall-clock time, and is counted from the log's first row, in exact decimals.
 */
final class Stamps {
  /** A date whose day and month could be swapped is passed over: the time of day is enough. */
  private static final Pattern CALENDAR =
      Pattern.compile(
          "(?:(?<date>\\d{4}[-/]\\d\\d[-/]\\d\\d)[T _]|(?:\\d\\d?[./]){2}\\d{2,4},? )?"
              + "(?<hour>\\d\\d?):(?<minute>\\d\\d):(?<second>\\d\\d(?:[.,:]\\d{1,18})?) ?"
              + "(?<half>[AP]M)?(?:Z|UTC|(?<zone>[-+]\\d\\d(?::?\\d\\d)?))?");

  private static final int DAY = 86_400;

  /** A 32-bit counter of milliseconds or microseconds starts again here. */
  private static final double WRAP = 0x1p32;

  final PrintedPrecision precision = new PrintedPrecision();
  double first = Double.NaN;
  double last = Double.NaN;

  /** As the user, the heading or the stamps themselves give it. */
  Optional<ClockUnit> unit;

  boolean wall;
  boolean calendar;
  private BigDecimal origin = BigDecimal.ZERO;
  private int decimals;
  private double wrapped;

  Stamps(Optional<ClockUnit> stated) {
    unit = stated;
  }

  /** What a cell holds, where a date or a time of day counts as a number. */
  static Numeral.Kind kindOf(String cell) {
    return CALENDAR.matcher(cell).matches() ? Numeral.Kind.NUMBER : new Numeral(cell).kind;
  }

  /** One unit in the last place of the stamp that was read as t. */
  double resolution(double t) {
    return wall ? WideCells.powerOfTen(-decimals) : precision.unit(t);
  }

  /** The next row's time in the column's own unit; NaN if the cell holds none. */
  double read(Numeral numeral) {
    String cell = numeral.text;
    boolean number = numeral.kind == Numeral.Kind.NUMBER;
    if (Double.isNaN(first)) {
      calendar = !number;
      Optional<ClockUnit> own = calendar ? Optional.of(ClockUnit.S) : epochUnit(numeral.value);
      wall = own.isPresent();
      unit = calendar ? own : unit.or(() -> own);
    }
    if (number == calendar) {
      return Double.NaN;
    }
    String plain = cell.replace(',', '.').replace('−', '-').replace('D', 'e').replace('d', 'e');
    try {
      last =
          calendar || (wall && Math.abs(numeral.decade) <= 70)
              ? sinceOrigin(calendar ? seconds(cell) : new BigDecimal(plain))
              : counted(numeral, plain);
    } catch (DateTimeException | NumberFormatException malformed) {
      return Double.NaN;
    }
    first = Double.isNaN(first) ? last : first;
    return last;
  }

  /**
   * The unit in which a count from 1970 is a date between 2001 and 2128. One that the heading calls
   * milliseconds may be a board's own, however large.
   */
  private Optional<ClockUnit> epochUnit(double stamp) {
    return Stream.of(ClockUnit.values())
        .filter(each -> stamp >= 1e9 * each.perSecond && stamp < 5e9 * each.perSecond)
        .filter(each -> each != ClockUnit.S || unit.orElse(each) == each)
        .findFirst();
  }

  private double counted(Numeral numeral, String plain) {
    precision.see(numeral, true);
    // A time is shown to the user again, so a long one is parsed anew, and rounded only once.
    double t = numeral.written < Numeral.MAX_DIGITS ? numeral.value : Double.parseDouble(plain);
    wrapped += fallsBy(WRAP, t + wrapped) ? WRAP : 0;
    return t + wrapped;
  }

  private double sinceOrigin(BigDecimal stamp) {
    origin = Double.isNaN(first) ? stamp : origin;
    // A time of day starts again at midnight.
    if (calendar && fallsBy(DAY, stamp.subtract(origin).doubleValue())) {
      origin = origin.subtract(BigDecimal.valueOf(DAY));
    }
    decimals = Math.max(decimals, stamp.scale());
    return stamp.subtract(origin).doubleValue();
  }

  private boolean fallsBy(double period, double t) {
    return Math.abs(last - t - period) < 0.01 * period;
  }

  private static BigDecimal seconds(String cell) {
    Matcher parts = CALENDAR.matcher(cell);
    if (!parts.matches()) {
      throw new DateTimeException(cell);
    }
    UnaryOperator<String> part = name -> Objects.toString(parts.group(name), "");
    String date = part.apply("date").replace('/', '-');
    String half = part.apply("half");
    int hour = Integer.parseInt(part.apply("hour"));
    long minuteStart =
        (date.isEmpty() ? 0 : LocalDate.parse(date).toEpochDay() * DAY)
            + 3600L * (half.isEmpty() ? hour : hour % 12 + (half.equals("PM") ? 12 : 0))
            + 60L * Integer.parseInt(part.apply("minute"))
            - ZoneOffset.of(Objects.toString(parts.group("zone"), "Z")).getTotalSeconds();
    String second = part.apply("second").replace(',', '.').replace(':', '.');
    return new BigDecimal(second).add(BigDecimal.valueOf(minuteStart));
  }
}
