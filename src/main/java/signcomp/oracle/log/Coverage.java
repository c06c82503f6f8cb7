package signcomp.oracle.log;

import java.util.List;
import java.util.Locale;
import signcomp.io.Decimals;
import signcomp.io.Json;

/**
 * How far one check got.
 *
 * @param rows the rows that it could judge
 * @param from the time of the first of them
 * @param to the time of the last
 * @param share the part of the log's time that they cover
 * @param detail why it could not be made, or how sharp it was; may be empty
 */
public record Coverage(
    String check,
    String equation,
    Status status,
    long rows,
    double from,
    double to,
    double share,
    String detail) {
  /** The outcome of one check. */
  public enum Status {
    PASSED,
    FAILED,
    TOO_COARSE,
    NOT_CHECKED
  }

  Json json() {
    return Json.object()
        .put("check", check)
        .put("equation", equation)
        .put("status", status)
        .put("rows", rows)
        .put("from", rows == 0 ? null : Decimals.rounded(from, 12))
        .put("to", rows == 0 ? null : Decimals.rounded(to, 12))
        .put("share", Decimals.rounded(share, 3))
        .put("detail", detail);
  }

  List<String> cells() {
    String covered =
        rows == 0
            ? ""
            : "t = "
                + Decimals.rounded(from, 6)
                + " to "
                + Decimals.rounded(to, 6)
                + " ("
                + Decimals.down(100 * share + 1e-6, 3)
                + "%)";
    return List.of(
        check, equation, status.name().toLowerCase(Locale.ROOT).replace('_', ' '), covered, detail);
  }
}
