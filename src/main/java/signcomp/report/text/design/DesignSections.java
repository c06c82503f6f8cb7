package signcomp.report.text.design;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.Certification;
import signcomp.design.bounds.Bounds;
import signcomp.design.bounds.Consequences;
import signcomp.design.bounds.SignSweep;
import signcomp.design.bounds.SignSweep.Outcome;
import signcomp.design.claims.DesignClaim;
import signcomp.design.search.GainBracket;
import signcomp.design.takeaway.CoqDevelopment;
import signcomp.design.takeaway.CoqDevelopment.Obstacle;
import signcomp.evidence.Claim;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.scenario.SchedulerSettings;

/** The sections on c_M, the bounds, the choice of scheduler, the runs and the Coq proof. */
final class DesignSections extends DesignText {
  private static final String NONE = "none";

  private final List<Section> sections = new ArrayList<>();
  private final Map<String, String> files = new TreeMap<>();

  DesignSections(Certification result) {
    super(result);
  }

  /** {@code idle} names the conditions that the design neither needs nor meets. */
  Findings findings(List<Claim> claims, List<String> idle) {
    gain(idle);
    follows.bounds().ifPresent(this::bounds);
    if (!follows.offers().isEmpty()) {
      comparison();
    }
    if (!sweep.outcomes().isEmpty()) {
      runs();
    }
    if (found.certifiedCM().isPresent() && !found.withGain().isLocal()) {
      BigFraction cM = found.certifiedCM().orElseThrow();
      follows.running(found).ifPresent(keys -> coq(CoqDevelopment.of(model, keys, cM)));
    }
    return new Findings(claims, sections, files);
  }

  /** Adds a section. If it has rows, the first is the header of its table. */
  private void add(String id, String title, List<String> words, List<List<String>> rows) {
    List<Table> tables = new ArrayList<>();
    if (!rows.isEmpty()) {
      tables.add(new Table(id, title, "", rows.get(0), rows.subList(1, rows.size())));
    }
    sections.add(new Section(id, title, words, tables, List.of()));
  }

  private void gain(List<String> idle) {
    boolean confirmed =
        found.proved(DesignClaim.W_POSITIVE_DEFINITE) && found.proved(DesignClaim.EQ_6);
    String origin = confirmed ? "Constructed from (6)" : "Tried, but not confirmed";
    String unmet = "Not needed by this design, and not established: %s. The JSON has the details.";
    String none = "No c_M exists for this V" + when(scenario.statesW(), " and W") + ".";
    List<String> words =
        said(
            when(!scenario.statesV(), v().map("Constructed: V = \"%s\""::formatted).orElse("")),
            when(!scenario.statesW(), w().map(w -> origin + ": W = \"" + w + "\"").orElse("")),
            found.hasNoGain() ? none : bracket(found.gain()),
            when(!idle.isEmpty(), unmet.formatted(String.join(", ", idle))),
            when(follows.bounds().isEmpty(), new BoundsSummary(result).note()));
    add("c-m", "The constant c_M", words, List.of());
  }

  private String bracket(GainBracket gain) {
    Optional<String> lower =
        gain.lower().map(low -> Decimals.down(low.value(), 7) + " at " + point(low.point()));
    Optional<String> upper =
        gain.upper().map(up -> Decimals.up(up.value(), 7) + " is proved on " + reach(up.proof()));
    String remark = " The paper's Remark 1, which can be far from the least, gives %s.";
    return lower.map("With this V and W, Ψ/W reaches %s, so c_M is no less. "::formatted).orElse("")
        + upper.map("The upper bound %s."::formatted).orElse("No upper bound on c_M was proved.")
        + gain.remark1().map(Decimals::full).map(remark::formatted).orElse("")
        + model.lyapunov().cM().map(cM -> " The scenario declares " + text(cM) + ".").orElse("");
  }

  private void bounds(Bounds bounds) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Quantity", "Proved bound", "Worst simulated", "Simulated with S = I"));
    rows.add(row("Switches", bounds.switches().map(BigInteger::toString), Outcome::switches));
    rows.add(
        row("V", Optional.of(bounds.peak().map(Bounds::text).orElse("too large")), Outcome::peak));
    for (String name : Lists.concat(model.stateNames(), SignSweep.commands(model))) {
      Optional<String> most =
          Optional.ofNullable(follows.sizes().get(name)).map(x -> Decimals.up(x, 3));
      rows.add(row("|" + name + "|", most, run -> run.size(name)));
    }
    String later =
        "After each change of S the same number of switches is enough, and V, with a small offset set by epsilon, grows by a factor of at most %s"
            + when(found.support().isLocal(), ", as long as the run stays in the region");
    Optional<String> growth = bounds.capGrowth().map(Bounds::text).map(later::formatted);
    String basis = bounds.firstTrappingCell().isEmpty() ? "the paper" : "a theorem of ours";
    String scope =
        "These bounds follow from %s. They hold from the scenario's start, where the Lyapunov function V is %s, for as long as the wiring S stays the same, whatever it is. %s."
            .formatted(
                basis, Bounds.text(follows.start()), growth.orElse("They end when S changes"));
    String overflow =
        "Doubles may overflow. Any simulate --digits N lifts their range. Ask for %s digits to keep a state of the starting size visible beside the peak, as far as the limit on digits allows.";
    String digits = bounds.digits(follows.start()).map(overflow::formatted).orElse("");
    add("bounds", "What follows", said(scope, new BoundsSummary(result).note(), digits), rows);
  }

  private List<String> row(
      String quantity, Optional<String> bound, ToDoubleFunction<Outcome> value) {
    Optional<String> worst = sweep.worst(value).map(x -> simulated(x));
    Optional<String> right = sweep.wiredRight().map(run -> simulated(value.applyAsDouble(run)));
    return List.of(quantity, bound.orElse(NONE), worst.orElse(NONE), right.orElse(NONE));
  }

  private void comparison() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Scheduler", "Most switches", "Highest V", "Simulated ‖σ‖", "Runs finished"));
    List<List<String>> tunings = new ArrayList<>(List.of(List.of("Scheduler", "Settings")));
    for (Consequences.Offer offer : follows.offers()) {
      Optional<Bounds> bounds = offer.promise().bounds();
      Optional<String> peak =
          bounds.map(most -> most.peak().map(v -> Decimals.up(v, 3)).orElse("too large"));
      Optional<String> switches = bounds.flatMap(Bounds::switches).map(BigInteger::toString);
      SignSweep runs = offer.sweep();
      SchedulerSettings keys = offer.promise().scheduler();
      tunings.add(List.of(keys.kind().word(), joined(numbers(keys), " = ")));
      rows.add(
          List.of(
              keys.kind().word(),
              switches.orElse(NONE) + beside(runs, Outcome::switches),
              peak.orElse(NONE) + beside(runs, Outcome::peak),
              runs.worst(Outcome::swing).map(x -> simulated(x)).orElse(NONE),
              runs.completed() + " of " + runs.planned()));
    }
    String words =
        "Each scheduler has the tuning below. A bound is proved, and the worst simulated value is in brackets, over %s constant S."
            .formatted(follows.offers().get(0).sweep().isSample() ? "a seeded sample of" : "every");
    add("schedulers", "Schedulers compared", List.of(words), rows);
    String quiet =
        follows.offers().stream().allMatch(offer -> offer.promise().quiet())
            ? "With each, a correctly wired plant is proved to make no switch from this start."
            : "From this start, they are not proved to keep a correctly wired plant from switching.";
    add("tuning", "Tunings", List.of(quiet), tunings);
  }

  private void runs() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("S", "Switches", "Highest V", "Within bounds", "End"));
    Comparator<Outcome> highestFirst = Comparator.comparingDouble(run -> -run.peak());
    sweep.outcomes().stream().sorted(highestFirst).forEachOrdered(run -> rows.add(row(run)));
    String planned = (sweep.isSample() ? "a seeded sample of " : "the ") + sweep.planned();
    long correct =
        sweep.outcomes().stream().filter(run -> run.completed() && run.correct()).count();
    String words =
        "Of %s constant S, %s could be simulated in doubles, %s reached the horizon, and %s of those ended with the correct signs. A loop may also converge with wrong ones. The highest peak comes first."
            .formatted(planned, sweep.outcomes().size(), sweep.completed(), correct);
    add("runs", "Simulations", List.of(words), rows);
  }

  private List<String> row(Outcome run) {
    String ending = run.correct() ? "signs correct" : "signs wrong";
    return List.of(
        String.join("", Lists.map(run.s().values(), s -> s > 0 ? "+" : "-")),
        String.valueOf(run.switches()),
        Decimals.brief(run.peak()),
        follows.admits(run).map(within -> within ? "yes" : "NO").orElse("no bounds"),
        run.completed() ? ending : stopped(run));
  }

  /** Nothing is said of a design that is not linear. */
  private void coq(CoqDevelopment proof) {
    String words =
        "The report's folder coq holds a proof about this plant and this scheduler that needs only Coq. Run \"sh check.sh\" there, and read the last theorem of Design.v. This run has not checked it.";
    if (proof instanceof CoqDevelopment.Written written) {
      written.files().forEach((name, text) -> files.put("coq/" + name, text));
      add("coq", "A proof to take away", List.of(words), List.of());
    } else if (proof instanceof Obstacle obstacle && obstacle != Obstacle.NOT_LINEAR) {
      List<String> need = List.of("A Coq proof needs " + need(obstacle));
      add("coq", "No proof to take away", need, List.of());
    }
  }

  private static String need(Obstacle obstacle) {
    return switch (obstacle) {
      case NOT_LINEAR -> "a linear loop.";
      case IRRATIONAL -> "rational numbers. Write each constant as a decimal to get one.";
      case TOO_LARGE ->
          "at most %d inputs and %d states."
              .formatted(CoqDevelopment.MOST_INPUTS, CoqDevelopment.MOST_STATES);
      case NO_THEOREM ->
          "the reset or the coordinated scheduler with a c_M that is proved, or the scalar one with r above max(1, 2·c_M).";
      case NO_CERTIFICATE ->
          "a simpler certificate, which did not reach this c_M. A c_M that is a little larger, with a tuning to match, may give one.";
    };
  }
}
