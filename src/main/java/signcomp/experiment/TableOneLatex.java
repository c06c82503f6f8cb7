package signcomp.experiment;

import java.util.List;
import signcomp.evidence.Verdict;

/** Table 1 beside our as-printed runs, as a LaTeX table that needs no package. */
final class TableOneLatex {
  private TableOneLatex() {}

  static String of(List<Reading> printed) {
    StringBuilder tex = new StringBuilder();
    tex.append("\\begin{table*}\n\\centering\n\\caption{")
        .append(TableOne.TITLE)
        .append(". A star marks a value that is not ")
        .append(Cell.RULE.replace("%", "\\%"))
        .append(".}\n\\begin{tabular}{l*{4}{rr}}\n\\hline\n")
        .append(" & \\multicolumn{2}{c}{Max $\\|\\sigma\\|$} & \\multicolumn{2}{c}{MISE}")
        .append(" & \\multicolumn{2}{c}{RMS $u$} & \\multicolumn{2}{c}{Switches}\\\\\n")
        .append("Method")
        .append(" & printed & ours".repeat(Metric.values().length))
        .append("\\\\\n");
    for (Reading reading : printed) {
      tex.append("\\hline\n\\multicolumn{9}{c}{")
          .append(reading.example().title())
          .append("}\\\\\n\\hline\n");
      for (Method method : reading.example().methods()) {
        Trial trial = reading.trial(method);
        tex.append(method.title());
        for (Cell cell : Cell.row(reading.example(), method)) {
          tex.append(" & ")
              .append(math(cell.printed()))
              .append(" & ")
              .append(math(TableOne.ours(cell, trial)))
              .append(cell.verdict(trial) == Verdict.REPRODUCED ? "" : "\\rlap{*}");
        }
        tex.append("\\\\\n");
      }
    }
    return tex.append("\\hline\n\\end{tabular}\n\\end{table*}\n").toString();
  }

  private static String math(String number) {
    return number.replaceFirst("^([\\d.]+)e(-?\\d+)$", "\\$$1\\\\times10^{$2}\\$");
  }
}
