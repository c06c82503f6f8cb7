package signcomp.report;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import signcomp.evidence.Figure;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.number.Lists;

/** Draws sections, numbering their figures through the page. */
final class SectionView {
  private static final Pattern NUMBER = Pattern.compile("[-−+≥≤<> ]*\\d[-−+\\d.e]*( ?%)?|[-–—]?");
  private static final int LONGEST_UNBROKEN = 24;

  private final Html html;
  private int figures;

  SectionView(Html html) {
    this.html = html;
  }

  void draw(Section section) {
    html.open("section", "id", "section-" + section.id()).element("h2", section.title());
    section.paragraphs().forEach(paragraph -> html.element("p", paragraph));
    section.tables().forEach(this::table);
    SeriesPainter painter = new SeriesPainter();
    html.open("div", "class", "figures");
    for (Figure figure : section.figures()) {
      FigureView.draw(html, figure, ++figures, painter);
    }
    html.close().close();
  }

  private void table(Table table) {
    List<String> kinds = Lists.generate(table.header().size(), column -> kind(table, column));
    html.open("div", "class", "table", "id", "table-" + table.id()).element("h3", table.title());
    if (!table.caption().isEmpty()) {
      html.element("p", table.caption(), "class", "caption");
    }
    html.open("div", "class", "scroll", "tabindex", "0").open("table").open("thead").open("tr");
    for (int column = 0; column < kinds.size(); column++) {
      html.element("th", table.header().get(column), "class", kinds.get(column));
    }
    html.close().close().open("tbody");
    for (List<String> row : table.rows()) {
      html.open("tr");
      for (int column = 0; column < kinds.size(); column++) {
        html.open("td", "class", kinds.get(column));
        cell(row.get(column));
        html.close();
      }
      html.close();
    }
    html.close().close().close().close();
  }

  private void cell(String text) {
    Arrays.stream(Verdict.values())
        .filter(verdict -> verdict.word().equals(text))
        .findFirst()
        .ifPresentOrElse(verdict -> LedgerView.badge(html, verdict), () -> html.prose(text));
  }

  /** Numbers align right, short text stays on one line, and long text wraps. */
  private static String kind(Table table, int column) {
    List<String> cells = Lists.map(table.rows(), row -> row.get(column));
    if (cells.stream().anyMatch(cell -> cell.length() > LONGEST_UNBROKEN)) {
      return "long";
    }
    long numbers = cells.stream().filter(cell -> NUMBER.matcher(cell).matches()).count();
    return 2 * numbers > cells.size() ? "numeric" : "short";
  }
}
