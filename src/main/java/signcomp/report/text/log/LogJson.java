package signcomp.report.text.log;

import signcomp.expression.Spelling;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Lists;
import signcomp.oracle.log.check.CheckCoverage;
import signcomp.oracle.log.check.LogJudgement;
import signcomp.oracle.log.check.LogViolation;
import signcomp.oracle.log.check.PlantReport;
import signcomp.oracle.log.check.PlantReport.SignStretch;
import signcomp.oracle.log.read.LogTable;

/** The form that {@code check --json} prints. */
public final class LogJson {
  private static final int TIME_DIGITS = 12;

  private LogJson() {}

  public static Json of(LogJudgement judgement) {
    LogTable log = judgement.recording().log;
    Json passedOver = Json.object();
    judgement.passedOver().forEach((why, n) -> passedOver.put(Json.word(why).replace('-', '_'), n));
    PlantReport plant = judgement.plant();
    return Json.object()
        .put("verdict", judgement.verdict())
        .put("violations", Lists.map(judgement.violations(), LogJson::violation))
        .put("diagnoses", judgement.diagnosis().stream().toList())
        .put("rows", log.contents.rows())
        .put("from", judgement.recording().seconds(log.clock.first()))
        .put("to", judgement.recording().seconds(log.clock.last()))
        .put("checks", Lists.map(judgement.checks(), LogJson::check))
        .put("notes", LogText.notes(judgement))
        .put("ignored_columns", Lists.map(log.contents.ignored(), Spelling::excerpt))
        .put("not_judged", passedOver)
        .put("rig", judgement.rig())
        .put(
            "plant",
            Json.object()
                .put("counts", judgement.plantCounts())
                .put("violations", plant.violation().stream().map(LogJson::violation).toList())
                .put("signs", Lists.map(plant.stretches(), LogJson::stretch))
                .put("strays_from_row", plant.firstStray() == 0 ? null : plant.firstStray())
                .put("notes", LogText.plant(judgement).stream().skip(1).toList()));
  }

  /** The line is left out, so that the same numbers give the same object however they are saved. */
  private static Json violation(LogViolation violation) {
    String expected = RemarkText.expected(violation);
    String found = RemarkText.found(violation);
    return Json.object()
        .put("row", violation.row())
        .put("t", violation.at().t())
        .put("check", violation.check())
        .put("equation", violation.equation())
        .put("quantity", violation.quantity())
        .put("expected", violation.isSign() ? (Object) Integer.valueOf(expected) : expected)
        .put("found", violation.isSign() ? (Object) Integer.valueOf(found) : found)
        .put("cause", RemarkText.of(violation.cause()));
  }

  private static Json check(CheckCoverage check) {
    return Json.object()
        .put("check", check.check())
        .put("equation", check.equation())
        .put("status", check.status())
        .put("rows", check.rows())
        .put("from", check.rows() == 0 ? null : Decimals.rounded(check.from(), TIME_DIGITS))
        .put("to", check.rows() == 0 ? null : Decimals.rounded(check.to(), TIME_DIGITS))
        .put("share", Decimals.rounded(check.share(), 3))
        .put("detail", RemarkText.of(check.detail()));
  }

  private static Json stretch(SignStretch stretch) {
    return Json.object()
        .put("from", Decimals.rounded(stretch.from(), TIME_DIGITS))
        .put("to", Decimals.rounded(stretch.to(), TIME_DIGITS))
        .put("S", stretch.signs());
  }
}
