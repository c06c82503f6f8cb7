package signcomp.oracle.log;

import signcomp.io.Decimals;
import signcomp.io.Json;

/**
 * The first row at which one check fails.
 *
 * @param row counted from 1 over the rows of numbers
 * @param line the line of the file
 * @param quantity the column, or V
 * @param isSign whether expected and found are signs, and not reals
 * @param cause the rule that is broken, in words
 */
public record Violation(
    String check,
    long row,
    long line,
    double t,
    String equation,
    String quantity,
    String expected,
    String found,
    boolean isSign,
    String cause) {
  /** The line is left out, so that the same numbers give the same object however they are saved. */
  Json json() {
    return Json.object()
        .put("row", row)
        .put("t", t)
        .put("check", check)
        .put("equation", equation)
        .put("quantity", quantity)
        .put("expected", isSign ? (Object) Integer.valueOf(expected) : expected)
        .put("found", isSign ? (Object) Integer.valueOf(found) : found)
        .put("cause", cause);
  }

  String text() {
    return "Row "
        + row
        + " (line "
        + line
        + "), t = "
        + Decimals.full(t)
        + ", "
        + equation
        + ": "
        + quantity
        + " should be "
        + (quantity.equals("V") ? "at most " : "")
        + expected
        + ", but is "
        + found
        + "; "
        + cause
        + ".";
  }
}
