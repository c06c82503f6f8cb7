package signcomp.design;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.evidence.Claim;
import signcomp.evidence.Findings;
import signcomp.evidence.Verdict;
import signcomp.io.Decimals;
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

  /** Refuted also if a simulated run contradicts a bound. */
  public Status status() {
    Ruling all = found.allBut();
    if (all.isRefuted() || summary.contradicted()) {
      return Status.REFUTED;
    }
    return !all.isProved()
        ? Status.UNDECIDED
        : all.reach().boxed() ? Status.PROVED_ON_BOX : Status.PROVED;
  }

  /** The verdict and the warnings, as plain paragraphs. */
  public List<String> lead() {
    List<String> lead = new ArrayList<>(List.of(headline()));
    figures().ifPresent(lead::add);
    if (found.get(Item.EQ_30).isRefuted()
        && found.get(Item.WEAK_CONDITION).isProved()
        && found.needed().contains(Item.EQ_30)) {
      lead.add(
          "r is too small for the paper's (30), but meets our weaker condition (finding T1), which gives the same conclusions.");
    }
    summary.locked().forEach(group -> lead.add("Warning. " + LockedChannels.warning(group)));
    lead.add(
        "Assumption 2, that solutions exist and converge when the integral of W is finite, is taken for granted.");
    return lead;
  }

  private Optional<String> figures() {
    Gain gain = found.gain();
    if (gain.lower().isEmpty() || gain.upper().isEmpty()) {
      return Optional.empty();
    }
    String low = Decimals.down(gain.lower().get().value(), 7);
    String high = Decimals.up(gain.upper().get().value(), 7);
    String text =
        (gain.upper().get().proof().reach().boxed() ? "On the box, the" : "The")
            + " least c_M is "
            + (low.equals(high) ? low : "between " + low + " and " + high)
            + ".";
    Optional<Bounds> bounds =
        summary.follows().bounds().filter(unused -> summary.follows().note().isEmpty());
    return Optional.of(
        text
            + bounds
                .flatMap(
                    most ->
                        most.peak()
                            .map(
                                peak ->
                                    " While S is constant, V is at most "
                                        + Bounds.text(peak)
                                        + most.switches()
                                            .map(
                                                count ->
                                                    " and the switches number at most " + count)
                                            .orElse("")
                                        + "."))
                .orElse(""));
  }

  private String headline() {
    if (summary.contradicted()) {
      return "A simulated run exceeds a bound that was derived. Trust neither, and please report this scenario.";
    }
    return switch (status()) {
      case PROVED -> "Proved: the design meets each hypothesis that its scheduler relies on.";
      case PROVED_ON_BOX ->
          "Proved on the box only: there the design meets each hypothesis that its scheduler relies on. "
              + (summary.follows().inBox().filter(Ruling::isProved).isPresent()
                  ? "The run stays in the box while S is constant."
                  : "The run is not shown to stay in the box.");
      case REFUTED ->
          "Refuted: the design breaks "
              + needed(Verdict.REFUTED)
              + ", which its scheduler relies on.";
      case UNDECIDED ->
          "Undecided: " + needed(Verdict.UNDECIDED) + " could be neither proved nor refuted.";
    };
  }

  private String needed(Verdict verdict) {
    return String.join(
        ", ",
        found.needed().stream()
            .filter(item -> found.get(item).verdict() == verdict)
            .map(item -> item.id)
            .toList());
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
            .map(c -> "Ψ ≤ c_M·W with the declared c_M = " + c + ".")
            .orElse(item.statement);
    boolean alarm =
        item == Item.RUNS
            ? summary.contradicted()
            : ruling.isRefuted() && found.needed().contains(item);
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
    String hole =
        ruling.isProved() && ruling.reach().hole() > 0
            ? ", leaving out the points whose states σ and ν are all smaller than "
                + Decimals.full(ruling.reach().hole())
            : "";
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
