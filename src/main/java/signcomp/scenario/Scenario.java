package signcomp.scenario;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import signcomp.expression.Expr;
import signcomp.simulation.model.Model;

/**
 * A scenario file, read and checked.
 *
 * @param origin the file's name, for messages
 * @param scheduler the keys behind the model's scheduler; only {@link ScenarioReader#readDesign}
 *     lets some be missing
 * @param omitted what the file leaves out, for which the model holds a stand-in
 * @param box the region for certificates, by state name in file order; a state not in it is
 *     unbounded
 * @param level if present, the region is the part of the box where V is at most this
 */
public record Scenario(
    String origin,
    String text,
    Model model,
    SchedulerSettings scheduler,
    Set<Part> omitted,
    Map<String, Range> box,
    Optional<BigFraction> level) {
  /** What a file may leave out. */
  public enum Part {
    /** The model's V is half the squared norm of (σ, ν). */
    V,
    /** The model has S = I throughout. */
    SIGNS,
    /** The model has a scalar one. */
    SCHEDULER
  }

  /** The constants low &lt; high. */
  public record Range(Expr low, Expr high) {}

  public boolean omits(Part part) {
    return omitted.contains(part);
  }

  public boolean statesV() {
    return !omits(Part.V);
  }

  public boolean statesW() {
    return model.lyapunov().w().isPresent();
  }

  /** Whether the file gives every number that its scheduler runs with. */
  public boolean isTuned() {
    return scheduler.missing().isEmpty();
  }

  /** This scenario without W and c_M, and unless {@code keepV} without V and its level too. */
  public Scenario stripped(boolean keepV) {
    Set<Part> parts = new HashSet<>(omitted);
    parts.addAll(keepV ? Set.of() : Set.of(Part.V));
    var bare = new Model.LyapunovSpec(model.lyapunov().v(), Optional.empty(), Optional.empty());
    Optional<BigFraction> kept = keepV ? level : Optional.empty();
    return new Scenario(origin, text, model.withLyapunov(bare), scheduler, parts, box, kept);
  }
}
