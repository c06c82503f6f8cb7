package signcomp.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import signcomp.evidence.Claim;
import signcomp.evidence.Verdict;
import signcomp.number.Lists;

/**
 * The first screen: what holds, what holds only under a condition, and what does not. Every word is
 * chosen by the verdicts, and our own results stand apart from the paper's.
 */
final class SummaryView {
  private static final String CELL = "table-1/";

  /** A box spells out this many statements; beyond that it only names the claims. */
  private static final int MOST_STATEMENTS = 6;

  private final Html html;
  private final List<Claim> judged;

  private SummaryView(Html html, List<Claim> claims) {
    this.html = html;
    this.judged = select(claims, claim -> claim.origin() != Claim.Origin.OURS);
  }

  static void draw(Html html, List<Claim> claims) {
    if (!claims.isEmpty()) {
      new SummaryView(html, claims).draw(claims);
    }
  }

  private void draw(List<Claim> claims) {
    html.open("section", "id", "summary");
    List<Claim> alarms = select(claims, Claim::alarm);
    if (!alarms.isEmpty()) {
      html.open("p", "class", "warning").literal("b", "Something checked is wrong: ");
      names(alarms);
      html.close();
    }
    html.open("div", "class", "boxes");
    List<Claim> holding = with(judged, Verdict.PROVED, Verdict.TESTED, Verdict.REPRODUCED);
    box("holds", "What holds", holding, this::holding);
    box(
        "conditional",
        "What holds only under a condition",
        select(
            claims, c -> !c.caveat().isEmpty() && !c.alarm() && c.verdict() != Verdict.UNDECIDED),
        this::caveats);
    box("fails", "What did not reproduce", with(judged, Verdict.DIFFERS), this::differing);
    box("fails", "What does not hold", with(judged, Verdict.REFUTED), this::statements);
    box("open", "What was not decided", with(judged, Verdict.UNDECIDED), this::statements);
    html.close();
    box("ours", Ledger.name(Claim.Origin.OURS), Ledger.from(Claim.Origin.OURS, claims), this::ours);
    key(claims);
    html.close();
  }

  private void box(String kind, String title, List<Claim> claims, Consumer<List<Claim>> items) {
    if (!claims.isEmpty()) {
      html.open("div", "class", "box " + kind).literal("h2", title).open("ul");
      items.accept(claims);
      html.close().close();
    }
  }

  private void holding(List<Claim> claims) {
    if (claims.size() <= MOST_STATEMENTS) {
      statements(claims);
      return;
    }
    named("Proved, under the stated assumptions: ", with(claims, Verdict.PROVED));
    named("Tested, but not proved in this run: ", with(claims, Verdict.TESTED));
    List<Claim> reproduced = with(claims, Verdict.REPRODUCED);
    cells(reproduced, "reproduced");
    List<Claim> prose = select(reproduced, claim -> !isCell(claim));
    if (!prose.isEmpty()) {
      html.open("li").literal("b", "Also reproduced: ");
      names(prose);
      html.close();
    }
  }

  /** The numbered results by name, and the other entries by number. */
  private void named(String label, List<Claim> claims) {
    if (claims.isEmpty()) {
      return;
    }
    List<Claim> results =
        select(claims, c -> c.id().matches("(theorem|corollary|proposition|remark)-\\d+"));
    List<Claim> others = select(claims, claim -> !results.contains(claim));
    html.open("li").literal("b", label);
    if (others.size() <= MOST_STATEMENTS || results.isEmpty()) {
      names(Lists.concat(results, others));
    } else {
      names(results);
      html.text(", and ");
      LedgerView.link(html, others.get(0), others.size() + " further steps and equations");
    }
    html.text(".").close();
  }

  private void caveats(List<Claim> claims) {
    for (Claim claim : claims) {
      html.open("li").prose(claim.caveat()).text(" (");
      html.text(claim.origin() == Claim.Origin.OURS ? "our " : "");
      names(List.of(claim));
      html.text(")").close();
    }
  }

  private void differing(List<Claim> claims) {
    cells(claims, "not reproduced");
    statements(select(claims, claim -> !isCell(claim)));
    html.literal(
        "li",
        "A result that we could not reproduce from the printed values is not thereby false.",
        "class",
        "caption");
  }

  private void cells(List<Claim> claims, String outcome) {
    List<Claim> these = select(claims, SummaryView::isCell);
    List<Claim> all = select(judged, SummaryView::isCell);
    if (these.isEmpty()) {
      return;
    }
    html.open("li").literal("b", these.size() + " of the " + all.size() + " values in Table 1");
    html.text((these.size() == 1 ? " is " : " are ") + outcome);
    String separator = ": ";
    for (String example : these.stream().map(SummaryView::example).distinct().toList()) {
      List<Claim> own = select(these, claim -> example(claim).equals(example));
      int total = select(all, claim -> example(claim).equals(example)).size();
      html.text(separator + own.size() + " of " + total + " for ");
      LedgerView.link(html, own.get(0), example.replace('-', ' '));
      separator = ", ";
    }
    html.text(".").close();
  }

  private void statements(List<Claim> claims) {
    if (claims.size() > MOST_STATEMENTS) {
      html.open("li");
      names(claims);
      html.text(".").close();
      return;
    }
    for (Claim claim : claims) {
      html.open("li");
      LedgerView.badge(html, claim.verdict());
      html.text(" ").prose(claim.statement()).text(" (");
      names(List.of(claim));
      html.text(")").close();
    }
  }

  private void ours(List<Claim> claims) {
    html.open("li");
    for (Verdict verdict : Verdict.values()) {
      if (!with(claims, verdict).isEmpty()) {
        LedgerView.badge(html, verdict);
        html.text(" ");
        names(with(claims, verdict));
        html.text(". ");
      }
    }
    html.close();
  }

  private void key(List<Claim> claims) {
    html.open("p", "class", "key");
    for (Verdict verdict : Verdict.values()) {
      if (!with(claims, verdict).isEmpty()) {
        html.open("span");
        LedgerView.badge(html, verdict);
        html.text(" " + meaning(verdict) + " ").close();
      }
    }
    html.close();
  }

  private static String meaning(Verdict verdict) {
    return switch (verdict) {
      case PROVED -> "machine-checked in this run, for the scope shown.";
      case TESTED -> "no counterexample in the stated trials; not a proof.";
      case REFUTED -> "a counterexample was found and checked again.";
      case REPRODUCED -> "matched within the stated tolerance.";
      case DIFFERS -> "not matched.";
      case UNDECIDED -> "not settled; the entry says why.";
    };
  }

  private void names(List<Claim> claims) {
    for (int i = 0; i < claims.size(); i++) {
      html.text(i == 0 ? "" : ", ");
      LedgerView.link(html, claims.get(i), Ledger.name(claims.get(i)));
    }
  }

  private static boolean isCell(Claim claim) {
    return claim.id().startsWith(CELL);
  }

  private static String example(Claim cell) {
    return cell.id().substring(CELL.length()).replaceFirst("/.*", "");
  }

  private static List<Claim> with(List<Claim> claims, Verdict... verdicts) {
    return select(claims, claim -> Arrays.asList(verdicts).contains(claim.verdict()));
  }

  private static List<Claim> select(List<Claim> claims, Predicate<Claim> test) {
    return claims.stream().filter(test).toList();
  }
}
