package signcomp.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.ApfloatArithmetic;
import signcomp.number.Lists;
import signcomp.report.text.Columns;
import signcomp.scenario.Scenario;
import signcomp.simulation.loop.Run;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.RunStatus;

/**
 * A finished run as JSON, as text and as a page.
 *
 * @param confirmedDigits how many digits a second run confirmed; empty for a run in doubles
 */
public record RunReport(
    Scenario scenario, Run<? extends Number> run, Optional<Integer> confirmedDigits) {
  /** Text shows a run in doubles to this many digits. */
  private static final int DOUBLE_DIGITS = 7;

  private static final int FIRST_SHOWN = 12;
  private static final int FIRST_ON_PAGE = 30;
  private static final int LAST_SHOWN = 3;
  private static final List<String> SWITCH_HEADER = List.of("switch", "t", "cell", "N", "V");

  /** The run's caveats, and each stand-in that it took for a part that the file omits. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(run.notes());
    if (scenario.omits(Scenario.Part.SIGNS)) {
      notes.add("the scenario has no [signs], so S = I throughout");
    }
    if (!scenario.statesV()) {
      notes.add("the scenario has no V, so V is half the squared norm of the states");
    }
    return List.copyOf(notes);
  }

  public Map<String, Number> finalState() {
    Map<String, Number> state = new LinkedHashMap<>();
    model().stateNames().forEach(name -> state.put(name, run.last().state().get(state.size())));
    return Collections.unmodifiableMap(state);
  }

  /** The object that {@code simulate --json} prints. */
  public Json json() {
    Run.Sample<? extends Number> last = run.last();
    Json end =
        Json.object().put("t", last.t()).put("state", finalState()).put("theta", last.theta());
    Run.Metrics<? extends Number> metrics = run.metrics();
    Json peaks = Json.object().put("max_sigma", metrics.maxSigma()).put("max_V", metrics.maxV());
    return json(model(), run.status(), run.message())
        .put("confirmed_digits", confirmedDigits)
        .put("notes", notes())
        .put("switches", Lists.map(run.switches(), RunReport::json))
        .put("final", end.put("k", last.k()).put("N", last.n().values()).put("V", last.v()))
        .put("metrics", peaks.put("mise", metrics.mise()).put("rms_u", metrics.rmsU()));
  }

  /** The same fields for a run of which not even the start could be computed. */
  public static Json json(Model model, RunStatus status, String message) {
    return Json.object()
        .put("name", model.name())
        .put("status", status)
        .put("message", message)
        .put("confirmed_digits", null)
        .put("notes", List.of())
        .put("switches", List.of())
        .put("final", null)
        .put("metrics", null);
  }

  private static Json json(Run.Switch<? extends Number> at) {
    return Json.object()
        .put("t", at.t())
        .put("k", at.k())
        .put("N", at.n().values())
        .put("V", at.v());
  }

  /** A summary for the terminal. */
  public String text() {
    StringBuilder out = new StringBuilder(model().name().replaceAll("\\p{Cc}", " ")).append('\n');
    sentences().forEach(line -> out.append(line).append('\n'));
    List<List<String>> switches = Lists.concat(List.of(SWITCH_HEADER), switchRows(FIRST_SHOWN));
    out.append(run.switches().isEmpty() ? "" : "\n" + Columns.of(switches));
    return out + "\n" + Columns.of(figureRows());
  }

  /** Writes the page and its data, and returns the page's path. */
  public Path write(Path dir, RunCharts charts, String command) {
    List<String> lead = sentences();
    if (!run.message().isEmpty()) {
      lead.add(1, "Cause: " + run.message() + ".");
    }
    String kind = "The scheduler's kind is " + scenario.scheduler().kind().word() + ".";
    String peak = Decimals.brief(run.metrics().maxV());
    lead.add(kind + " V peaks at " + peak + " and ends at " + Decimals.brief(run.last().v()) + ".");
    List<Table> tables = new ArrayList<>();
    String caption = "Over the time that was run.";
    List<String> header = List.of("Quantity", "Value");
    tables.add(new Table("figures", "Metrics and final values", caption, header, figureRows()));
    if (!run.switches().isEmpty()) {
      caption = "The cell and N just after each switch; run.json lists them all.";
      tables.add(
          new Table("switches", "Switches", caption, SWITCH_HEADER, switchRows(FIRST_ON_PAGE)));
    }
    List<Section> sections =
        List.of(
            new Section("signals", "Signals", List.of(), List.of(), charts.figures()),
            new Section("numbers", "Numbers", List.of(), tables, List.of()));
    Findings findings = new Findings(List.of(), sections, Map.of("run.json", json().pretty()));
    return Report.write(
        dir, new Page(model().name(), lead, command, OptionalLong.empty()), findings);
  }

  private List<String> sentences() {
    int count = run.switches().size();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s at t = %s after %s, with N %s S."
            .formatted(
                run.status() == RunStatus.COMPLETED ? "Completed" : "Stopped early",
                number(run.last().t()),
                count + (count == 1 ? " switch" : " switches"),
                run.last().n().compensates(run.last().s()) ? "equal to" : "different from"));
    model().sampling().ifPresent(sampling -> lines.add(sampled(sampling)));
    confirmedDigits.ifPresent(
        n -> lines.add("A more accurate run confirms " + n + " significant digits."));
    notes().forEach(note -> lines.add("Note: " + note + "."));
    return lines;
  }

  private static String sampled(Model.Sampling sampling) {
    String period = Decimals.brief(sampling.period().evaluate(new ApfloatArithmetic(20), Map.of()));
    String noise =
        "Traces and charts show the states as it read them, with noise; V and the numbers below are the plant's. ";
    return "The controller samples every %s and holds u in between. %sThe theorems cover the continuous loop only."
        .formatted(period, sampling.noise().isEmpty() ? "" : noise);
  }

  private List<List<String>> switchRows(int first) {
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < run.switches().size(); i++) {
      Run.Switch<? extends Number> at = run.switches().get(i);
      if (i < first || i >= run.switches().size() - LAST_SHOWN) {
        String cells = String.join(" ", Lists.map(at.k(), String::valueOf));
        String n = String.join("", Lists.map(at.n().values(), sign -> sign > 0 ? "+" : "-"));
        rows.add(List.of(String.valueOf(i + 1), number(at.t()), cells, n, number(at.v())));
      } else if (i == first) {
        rows.add(List.of("...", "", "", "", ""));
      }
    }
    return rows;
  }

  private List<List<String>> figureRows() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("peak |sigma|", number(run.metrics().maxSigma())));
    rows.add(List.of("peak V", number(run.metrics().maxV())));
    rows.add(List.of("MISE", number(run.metrics().mise())));
    rows.add(List.of("RMS u", number(run.metrics().rmsU())));
    rows.add(List.of("final V", number(run.last().v())));
    finalState().forEach((name, x) -> rows.add(List.of("final " + name, number(x))));
    return rows;
  }

  private Model model() {
    return scenario.model();
  }

  private String number(Number x) {
    return confirmedDigits.isPresent() ? Decimals.full(x) : Decimals.rounded(x, DOUBLE_DIGITS);
  }
}
