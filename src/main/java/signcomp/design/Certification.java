package signcomp.design;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import signcomp.evidence.Claim;
import signcomp.evidence.Findings;
import signcomp.io.Json;

/**
 * The outcome of {@link DesignCheck}: a verdict on the whole, the claims, and the report's
 * sections.
 */
@SuppressWarnings("purity") // The annotated JDK asks for pure lambdas; this code claims no purity.
public final class Certification {
  /** The verdict on the hypotheses that the chosen scheduler relies on. */
  public enum Status {
    PROVED,
    /** All are proved, but some only on the scenario's box. */
    PROVED_ON_BOX,
    REFUTED,
    UNDECIDED
  }

  private final Summary summary;
  private final Hypotheses.Result found;
  private final String command;

  Certification(Summary summary, String command) {
    this.summary = summary;
    this.found = summary.found();
    this.command = command;
  }

  /** A simulated run past a bound is no exact witness, so it makes the whole undecided. */
  public Status status() {
    Ruling all = found.allBut();
    if (all.isRefuted()) {
      return Status.REFUTED;
    }
    return !all.isProved() || summary.contradicted()
        ? Status.UNDECIDED
        : all.reach().boxed() ? Status.PROVED_ON_BOX : Status.PROVED;
  }

  /** The verdict and the warnings, as plain paragraphs. */
  public List<String> lead() {
    return new Lead(summary, status()).paragraphs();
  }

  /** The claims, and the sections on c_M, the bounds and the runs. */
  public Findings findings() {
    Map<Item, Ruling> rulings = new EnumMap<>(Item.class);
    rulings.putAll(found.rulings());
    summary.follows().inBox().ifPresent(ruling -> rulings.put(Item.STAYS_IN_BOX, ruling));
    summary
        .follows()
        .bounds()
        .ifPresent(bounds -> rulings.put(Item.RUNS, summary.sweep().against(bounds)));
    List<Claim> claims = new ArrayList<>();
    rulings.forEach((item, ruling) -> claims.add(claim(item, ruling)));
    return new Findings(claims, new Sections(summary).all(), Map.of());
  }

  private Claim claim(Item item, Ruling ruling) {
    String statement =
        found
            .model()
            .lyapunov()
            .cM()
            .filter(unused -> item == Item.ASSUMPTION_3)
            .map(c -> "Ψ ≤ c_M·W with the declared c_M = " + Point.text(c) + ".")
            .orElse(item.statement);
    boolean alarm = ruling.isRefuted() && found.needed().contains(item);
    return new Claim(
        item.id,
        Claim.Origin.USER,
        item.topic,
        statement,
        item.formula,
        ruling.verdict(),
        scope(item, ruling),
        List.of(ruling.evidence(item.id)),
        alarm,
        command);
  }

  private String scope(Item item, Ruling ruling) {
    if (item == Item.RUNS) {
      return "Constant S, from the scenario's start to its horizon.";
    }
    boolean boxed =
        ruling.isProved()
            ? ruling.reach().boxed()
            : !found.scenario().box().isEmpty() && item != Item.V_UNBOUNDED;
    String place =
        boxed ? "The box " + new Region(found.scenario().box()).describe() : "All states";
    String hole = ruling.isProved() ? ruling.reach().leftOut() : "";
    boolean usesV = item.compareTo(Item.V_DEFINITE) >= 0 && found.design().isPresent();
    String ours =
        !usesV || summary.statesW()
            ? ""
            : found.scenario().statesV()
                ? (ruling.isProved() && item.compareTo(Item.W_DEFINITE) >= 0
                    ? ", with the constructed W"
                    : "")
                : ", with the constructed V and W";
    boolean idle =
        (item == Item.EQ_30 || item == Item.ASSUMPTION_3) && !found.needed().contains(item);
    return place
        + hole
        + ", at all t ≥ 0"
        + ours
        + (idle ? ". The chosen scheduler does not rely on this." : ".");
  }

  /** Adds the design's own fields to a ledger's JSON object. */
  public Json into(Json ledger) {
    return summary.into(ledger.put("scenario", found.model().name()).put("status", status()));
  }
}
