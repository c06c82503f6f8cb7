package signcomp.report;

import java.util.List;
import signcomp.evidence.Evidence;

/** The steps of an argument down one spine, with a column for each thing that checked any. */
final class StepsView {
  /** The strongest first. */
  private static final List<Evidence.Method> CHECKERS =
      List.of(
          Evidence.Method.COQ,
          Evidence.Method.SOLVER,
          Evidence.Method.EXACT,
          Evidence.Method.INTERVAL,
          Evidence.Method.PROPERTY,
          Evidence.Method.SIMULATION);

  private StepsView() {}

  static void draw(Html html, List<Evidence> evidence) {
    List<Evidence.Method> used =
        CHECKERS.stream()
            .filter(method -> evidence.stream().anyMatch(e -> e.method() == method))
            .toList();
    html.open("table", "class", "steps").open("thead").open("tr").literal("th", "Step");
    used.forEach(method -> html.literal("th", Ledger.name(method)));
    html.close().close().open("tbody");
    for (String step : evidence.stream().map(Evidence::step).distinct().toList()) {
      html.open("tr").element("td", step);
      for (Evidence.Method method : used) {
        html.open("td");
        evidence.stream()
            .filter(e -> e.step().equals(step) && e.method() == method)
            .map(Evidence::verdict)
            .distinct()
            .forEach(verdict -> LedgerView.badge(html, verdict));
        html.close();
      }
      html.close();
    }
    html.close().close();
  }
}
