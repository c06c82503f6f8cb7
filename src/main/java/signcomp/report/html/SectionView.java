package signcomp.report.html;

import java.util.List;
import java.util.stream.Stream;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.io.Json;
import signcomp.number.Lists;
import signcomp.report.chart.FigureView;
import signcomp.report.chart.Palette;
import signcomp.report.text.Markup;

/** Draws sections with their tables, numbering their figures through the page. */
final class SectionView {
  private static final String STRONG = "**";
  private static final String NUMBER = "[-−+×≥≤<> ]*\\d[-−+\\d.e]*( ?%| \\(\\d+\\))?|[-–—]?";
  private static final int LONGEST_UNBROKEN = 24;

  private final Markup html;
  private int figures;

  SectionView(Markup html) {
    this.html = html;
  }

  void draw(Section section) {
    html.open("section", "id", "section-" + section.id()).element("h2", section.title());
    section.paragraphs().forEach(this::paragraph);
    Palette palette = new Palette(section.figures());
    html.open("div", "class", "figures");
    section.figures().forEach(figure -> FigureView.draw(html, figure, ++figures, palette));
    html.close();
    section.tables().forEach(this::table);
    html.close();
  }

  private void paragraph(String text) {
    int end = text.startsWith(STRONG) ? text.indexOf(STRONG, STRONG.length()) : -1;
    html.open("p");
    if (end > 0) {
      html.element("b", text.substring(STRONG.length(), end));
    }
    html.prose(end > 0 ? text.substring(end + STRONG.length()) : text).close();
  }

  /** Rows that start alike form a group, whose name is shown once. */
  private void table(Table table) {
    List<String> kinds = Lists.generate(table.header().size(), column -> kind(table, column));
    html.open("div", "class", "table", "id", "table-" + table.id()).element("h3", table.title());
    html.element("p", table.caption(), "class", "caption");
    html.open("div", "class", "scroll", "tabindex", "0").open("table").open("thead").open("tr");
    for (int column = 0; column < kinds.size(); column++) {
      html.element("th", table.header().get(column), "class", kinds.get(column));
    }
    html.close().close().open("tbody");
    List<List<String>> rows = table.rows();
    for (int row = 0; row < rows.size(); row++) {
      boolean continues = row > 0 && rows.get(row).get(0).equals(rows.get(row - 1).get(0));
      html.open("tr", "class", continues ? "continued" : "first");
      for (int column = 0; column < kinds.size(); column++) {
        String text = continues && column == 0 ? "" : rows.get(row).get(column);
        cell(text, kinds.get(column) + " tone-" + Json.word(table.tone(row, column)));
      }
      html.close();
    }
    html.close().close().close().close();
  }

  private void cell(String text, String look) {
    html.open("td", "class", look);
    Stream.of(Verdict.values())
        .filter(verdict -> verdict.word().equals(text))
        .findFirst()
        .ifPresentOrElse(verdict -> LedgerView.badge(html, verdict), () -> html.prose(text));
    html.close();
  }

  /** Numbers align right, short text stays on one line, and long text wraps. */
  private static String kind(Table table, int column) {
    List<String> cells =
        table.rows().stream().map(row -> row.get(column)).filter(cell -> !cell.isEmpty()).toList();
    if (cells.stream().anyMatch(cell -> cell.length() > LONGEST_UNBROKEN)) {
      return "long";
    }
    long numbers = cells.stream().filter(cell -> cell.matches(NUMBER)).count();
    return 2 * numbers > cells.size() ? "numeric" : "short";
  }
}
