package signcomp.report.text.design;

import static signcomp.report.text.design.DesignWords.beside;
import static signcomp.report.text.design.DesignWords.when;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apfloat.Apfloat;
import org.hipparchus.fraction.BigFraction;
import signcomp.design.Certification;
import signcomp.design.bounds.Bounds;
import signcomp.design.bounds.Consequences.Offer;
import signcomp.design.bounds.SignSweep;
import signcomp.design.bounds.SignSweep.Outcome;
import signcomp.design.claims.DesignClaim;
import signcomp.design.hypotheses.Hypotheses;
import signcomp.design.kernel.LoopRules;
import signcomp.design.search.GainBracket;
import signcomp.design.takeaway.CoqDevelopment;
import signcomp.evidence.Claim;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.io.Decimals;
import signcomp.number.Lists;
import signcomp.scenario.SchedulerSettings;
import signcomp.simulation.loop.PreciseSimulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.ode.RunStatus;

/** The sections on c_M, the bounds, the choice of scheduler, the runs and the Coq proof. */
record DesignSections(Certification result) {
  private static final String NONE = "none";

  /** {@code idle} are the conditions that the design neither needs nor meets. */
  Findings findings(List<Claim> claims, List<DesignClaim> idle) {
    List<Section> sections = new ArrayList<>(List.of(gain(idle), bounds()));
    result.follows().advice().ifPresent(advice -> sections.add(comparison(advice.offers())));
    if (result.sweep().planned() > 0) {
      sections.add(runs());
    }
    Hypotheses.Result found = result.found();
    Optional<BigFraction> cM = found.certifiedCM().filter(unused -> !found.withGain().isLocal());
    Optional<SchedulerSettings> scheduler = result.follows().running(found);
    Map<String, String> files = new TreeMap<>();
    if (cM.isPresent() && scheduler.isPresent()) {
      CoqDevelopment proof = CoqDevelopment.of(found.model(), scheduler.get(), cM.get());
      if (proof instanceof CoqDevelopment.Written written) {
        written.files().forEach((name, text) -> files.put("coq/" + name, text));
      }
      if (proof != CoqDevelopment.Obstacle.NOT_LINEAR) {
        sections.add(section("coq", "A proof to take away", List.of(coq(proof)), List.of()));
      }
    }
    return new Findings(claims, sections, files);
  }

  /** A section with at most one table, whose first row is its header. Empty words are dropped. */
  private static Section section(
      String id, String title, List<String> words, List<List<String>> rows) {
    List<Table> tables =
        rows.size() < 2
            ? List.of()
            : List.of(new Table(id, title, "", rows.get(0), rows.subList(1, rows.size())));
    return new Section(
        id, title, words.stream().filter(text -> !text.isEmpty()).toList(), tables, List.of());
  }

  private Section gain(List<DesignClaim> idle) {
    Hypotheses.Result found = result.found();
    boolean confirmed = found.proved(DesignClaim.W_DEFINITE) && found.proved(DesignClaim.EQ_6);
    String origin = confirmed ? "Constructed from (6)" : "Tried, but not confirmed";
    String v = DesignWords.v(found).map("Constructed: V = \"%s\""::formatted).orElse("");
    String w = DesignWords.w(found).map(text -> origin + ": W = \"" + text + "\"").orElse("");
    List<String> words = new ArrayList<>();
    words.add(when(!found.scenario().statesV(), v));
    words.add(when(!found.scenario().statesW(), w));
    String unmet = "Not needed by this design, and not established: %s. The JSON has the details.";
    words.add(when(!idle.isEmpty(), unmet.formatted(ClaimWording.ids(idle.stream()))));
    words.add(bracket(found.gain()));
    return section("c-m", "The constant c_M", words, List.of());
  }

  private String bracket(GainBracket gain) {
    if (gain.none().isPresent()) {
      return "No c_M exists for this V" + when(result.found().scenario().statesW(), " and W") + ".";
    }
    StringJoiner words = new StringJoiner(" ");
    for (LoopRules.Ratio lower : gain.lower().stream().toList()) {
      String at = DesignWords.point(lower.point());
      words.add(
          "It is at least %s, which Ψ/W reaches at %s."
              .formatted(Decimals.down(lower.value(), 7), at));
    }
    Function<GainBracket.Upper, String> proved =
        upper ->
            "%s is proved on %s."
                .formatted(Decimals.up(upper.value(), 7), DesignWords.reach(upper.proof()));
    words.add(
        gain.upper().map(proved).map("The value "::concat).orElse("No upper bound was proved."));
    String remark = "The paper's Remark 1, which can be far from the least, gives %s.";
    gain.remark1().map(Decimals::full).map(remark::formatted).ifPresent(words::add);
    return words.toString();
  }

  private Section bounds() {
    Optional<Bounds> given = result.follows().bounds();
    String note = new BoundsSummary(result).note();
    if (given.isEmpty()) {
      return section("bounds", "What follows", List.of(note), List.of());
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Quantity", "Proved bound", "Worst simulated", "Simulated with S = I"));
    rows.add(row("Switches", switches(given), Outcome::switches));
    rows.add(row("V", DesignWords.peak(given.get()), Outcome::peak));
    Model model = result.found().model();
    for (String name : Lists.concat(model.stateNames(), SignSweep.commands(model))) {
      Apfloat most = result.follows().sizes().get(name);
      rows.add(
          row("|" + name + "|", most == null ? NONE : Decimals.up(most, 3), run -> run.size(name)));
    }
    String overflow =
        given.get().digits(result.follows().start()).map(DesignSections::overflow).orElse("");
    return section("bounds", "What follows", List.of(scope(given.get()), note, overflow), rows);
  }

  private String scope(Bounds bounds) {
    String later =
        "After each change of S the same number of switches is enough, and V, with a small offset set by epsilon, grows by a factor of at most %s"
            + when(result.follows().local(), ", as long as the run stays in the region");
    String basis =
        switch (bounds.basis()) {
          case ASSUMPTION_1 -> "the paper's Assumption 1";
          case PROPOSITION_1 -> "the paper's Proposition 1";
          case GROWING_CELLS -> "our extension of Theorem 2";
          case CAPPED_LENGTH -> "our theorem on this scheduler";
        };
    Optional<String> growth = bounds.capGrowth().map(Bounds::text).map(later::formatted);
    return "These bounds hold from the scenario's start, where the Lyapunov function V is %s, for as long as the wiring S stays the same, whatever it is. %s. They follow from %s."
        .formatted(
            Bounds.text(result.follows().start()),
            growth.orElse("They do not cover the time after a change of S"),
            basis);
  }

  private static String overflow(int digits) {
    boolean limited = digits == PreciseSimulator.MAX_DIGITS;
    return "Doubles may overflow. Any simulate --digits N lifts their range. Ask for %s digits to keep a state of the starting size visible beside the peak%s."
        .formatted(digits, when(limited, ", as far as the limit on digits allows"));
  }

  private List<String> row(String quantity, String bound, ToDoubleFunction<Outcome> value) {
    Optional<Double> right = result.sweep().wiredRight().map(value::applyAsDouble);
    return List.of(quantity, bound, simulated(result.sweep().worst(value)), simulated(right));
  }

  private static Section comparison(List<Offer> offers) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Scheduler", "Most switches", "Highest V", "Simulated ‖σ‖", "Runs finished"));
    StringJoiner tunings = new StringJoiner("; ", "The tunings are, for ", ".");
    for (Offer offer : offers) {
      SchedulerSettings scheduler = offer.promise().scheduler();
      Optional<Bounds> bounds = offer.promise().bounds();
      Optional<String> peak = bounds.flatMap(Bounds::peak).map(v -> Decimals.up(v, 3));
      SignSweep sweep = offer.sweep();
      tunings.add(
          scheduler.kind().word()
              + ": "
              + DesignWords.joined(DesignWords.numbers(scheduler), " = "));
      rows.add(
          List.of(
              scheduler.kind().word(),
              switches(bounds) + beside(sweep, Outcome::switches),
              peak.orElse(bounds.isEmpty() ? NONE : "too large") + beside(sweep, Outcome::peak),
              simulated(sweep.worst(Outcome::swing)),
              sweep.completed() + " of " + sweep.planned()));
    }
    String aim =
        offers.stream().allMatch(offer -> offer.promise().quiet())
            ? " With each, a correctly wired plant is proved to make no switch from this start."
            : " From this start, they are not proved to keep a correctly wired plant from switching.";
    String key =
        "A bound is proved, and the worst simulated value is in brackets, over %s constant S."
            .formatted(offers.get(0).sweep().isSample() ? "a seeded sample of" : "every");
    return section("schedulers", "Schedulers compared", List.of(tunings + aim, key), rows);
  }

  private Section runs() {
    SignSweep sweep = result.sweep();
    List<Outcome> runs = new ArrayList<>(sweep.outcomes());
    runs.sort(Comparator.comparingDouble(run -> -run.peak()));
    String words =
        "Of %s %s constant S, %s could be simulated in doubles, and %s reached the horizon. The highest peak comes first. A loop may also converge with wrong signs."
            .formatted(
                sweep.isSample() ? "a seeded sample of" : "the",
                sweep.planned(),
                runs.size(),
                sweep.completed());
    List<String> header = List.of("S", "Switches", "Highest V", "Within bounds", "End");
    List<List<String>> rows = Lists.concat(List.of(header), Lists.map(runs, this::row));
    return section("runs", "Simulations", List.of(words), rows);
  }

  private List<String> row(Outcome run) {
    String ending = run.correct() ? "signs correct" : "signs wrong";
    return List.of(
        String.join("", Lists.map(run.s().values(), s -> s > 0 ? "+" : "-")),
        String.valueOf(run.switches()),
        Decimals.brief(run.peak()),
        result.isWithin(run).map(within -> within ? "yes" : "NO").orElse("no bounds"),
        run.status() == RunStatus.COMPLETED ? ending : DesignWords.stopped(run));
  }

  private static String coq(CoqDevelopment proof) {
    if (proof instanceof CoqDevelopment.Written) {
      return "The report's folder coq holds a proof about this plant and this scheduler that needs only Coq. Run \"sh check.sh\" there, and read the last theorem of Design.v. This run has not checked it.";
    } else if (proof == CoqDevelopment.Obstacle.IRRATIONAL) {
      return "No Coq proof was written, as it needs rational numbers. Write each constant as a decimal to get one.";
    } else if (proof == CoqDevelopment.Obstacle.TOO_LARGE) {
      return "No Coq proof was written: the limits are %d inputs and %d states."
          .formatted(CoqDevelopment.MOST_INPUTS, CoqDevelopment.MOST_STATES);
    }
    return proof == CoqDevelopment.Obstacle.NO_THEOREM
        ? "No Coq proof was written. One needs the reset or the coordinated scheduler with a c_M that is proved, or the scalar one with r above max(1, 2·c_M)."
        : "No Coq proof was written, as its simpler certificate did not reach this c_M. A c_M that is a little larger, with a tuning to match, may give one.";
  }

  private static String switches(Optional<Bounds> bounds) {
    return bounds.flatMap(Bounds::switches).map(String::valueOf).orElse(NONE);
  }

  private static String simulated(Optional<Double> value) {
    return value.map(DesignWords::simulated).orElse(NONE);
  }
}
