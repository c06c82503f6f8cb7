package signcomp.design.takeaway;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.fraction.BigFraction;
import signcomp.io.Resources;
import signcomp.number.Inverses;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RangeException;
import signcomp.number.RationalArithmetic;
import signcomp.number.Rationals;
import signcomp.simulation.model.Model;

/**
 * The files of a proof about one linear design. Writing them establishes nothing: Coq does, when
 * the user runs check.sh.
 */
@SuppressWarnings("purity") // The annotated JDK asks for pure lambdas; this code claims no purity.
public sealed interface CoqDevelopment {
  /** Coq checks one matrix for each of the 2^m patterns of signs. */
  int MOST_INPUTS = 6;

  /** The most entries in σ and ν together. */
  int MOST_STATES = 16;

  /** The development, by file name. */
  record Written(Map<String, String> files) implements CoqDevelopment {}

  /** Why a design has none. */
  enum Obstacle implements CoqDevelopment {
    /** The loop is not linear with constant coefficients and a quadratic V, or it saturates. */
    NOT_LINEAR,
    IRRATIONAL,
    TOO_LARGE,
    /** No theorem bounds this scheduler's switches with this tuning. */
    NO_THEOREM,
    NO_CERTIFICATE
  }

  /**
   * The development for a model, or what stands in its way.
   *
   * @param model with its V and tuning
   * @param proved a valid c_M, which a scheduler that runs with its own overrides
   */
  static CoqDevelopment of(Model model, BigFraction proved) {
    try {
      return attempt(model, proved);
    } catch (RangeException | MathRuntimeException beyondDoubles) {
      return Obstacle.NO_CERTIFICATE;
    } catch (ArithmeticException irrational) {
      return Obstacle.IRRATIONAL;
    }
  }

  private static CoqDevelopment attempt(Model model, BigFraction proved) {
    Optional<RationalLoop> linear =
        RationalLoop.of(model).filter(loop -> loop.p().isPositiveDefinite());
    if (linear.isEmpty()) {
      return Obstacle.NOT_LINEAR;
    }
    RationalLoop loop = linear.get();
    if (loop.inputs() > MOST_INPUTS || loop.states().size() > MOST_STATES) {
      return Obstacle.TOO_LARGE;
    }
    // With δ̄ > 0, this certificate is a little coarser than the kernel's.
    List<BigFraction> candidates =
        model
            .scheduler()
            .allowance()
            .map(own -> List.of(own.in(RationalArithmetic.INSTANCE).cM()))
            .orElse(
                List.of("1", "1.001", "1.03", "1.3").stream()
                    .map(slack -> proved.multiply(Rationals.parse(slack)))
                    .toList());
    Obstacle obstacle = Obstacle.NO_THEOREM;
    for (BigFraction cM : candidates) {
      Optional<SchedulerTheorem> theorem = SchedulerTheorem.of(model, cM, loop.startValue());
      if (theorem.isEmpty()) {
        break;
      }
      Optional<WeightSearch.Weights> weights = new WeightSearch(loop, cM).run();
      if (weights.isPresent()) {
        return new Written(files(design(loop, cM, weights.get(), theorem.get())));
      }
      obstacle = cM.compareTo(proved) < 0 ? Obstacle.NO_THEOREM : Obstacle.NO_CERTIFICATE;
    }
    return obstacle;
  }

  private static String design(
      RationalLoop loop, BigFraction cM, WeightSearch.Weights weights, SchedulerTheorem theorem) {
    MathContext up = new MathContext(6, RoundingMode.UP);
    // The certificate needs a positive limit, even for a loop that rests at the origin.
    BigFraction peak =
        theorem.peak().signum() == 0
            ? Rationals.parse("1e-30")
            : Rationals.of(Rationals.toDecimal(theorem.peak(), 6, RoundingMode.UP));
    // Where zᵀPz ≤ peak, the largest z_j² is peak·(P⁻¹)_jj.
    Matrix<BigFraction> squares =
        Inverses.solve(loop.p(), Matrix.identity(RationalArithmetic.INSTANCE, loop.states().size()))
            .scale(peak);
    List<BigFraction> limits =
        Lists.generate(
            loop.states().size(),
            j ->
                Rationals.of(Rationals.toDecimal(squares.get(j, j), 20, RoundingMode.UP).sqrt(up)));
    return Resources.text("/signcomp/takeaway/Design.template")
        .formatted(
            String.join(", ", loop.states()),
            loop.a().rowCount(),
            loop.f().size(),
            loop.inputs(),
            CoqText.matrix(loop.a()),
            CoqText.matrix(loop.b()),
            CoqText.rows(Lists.map(loop.f(), row -> row.entries())),
            CoqText.matrix(loop.k()),
            CoqText.matrix(loop.p()),
            CoqText.rational(loop.deltaBar()),
            CoqText.rational(cM),
            CoqText.rational(weights.ofW()),
            CoqText.list(loop.start().entries()),
            theorem.switches(),
            CoqText.rational(peak),
            CoqText.list(limits),
            CoqText.rational(weights.floor()),
            CoqText.rational(loop.startValue()),
            CoqText.rows(weights.byPattern()),
            theorem.variables(),
            theorem.law(),
            theorem.cell(),
            theorem.proof());
  }

  private static Map<String, String> files(String design) {
    Map<String, String> files = new LinkedHashMap<>();
    addWithImports("Design", design, files);
    files.put(
        "check.sh",
        Resources.text("/signcomp/takeaway/check.sh")
            .replace("@FILES@", String.join(" ", files.keySet())));
    return files;
  }

  /** Each file comes after those that it imports. */
  private static void addWithImports(String name, String text, Map<String, String> files) {
    Matcher imports = Pattern.compile("Signcomp\\.(\\w+)").matcher(text);
    while (imports.find()) {
      String other = imports.group().substring("Signcomp.".length());
      if (!files.containsKey(other + ".v")) {
        String folder =
            CoqDevelopment.class.getResource("/signcomp/takeaway/" + other + ".v") == null
                ? "coq/"
                : "takeaway/";
        addWithImports(other, Resources.text("/signcomp/" + folder + other + ".v"), files);
      }
    }
    files.put(name + ".v", text);
  }
}
