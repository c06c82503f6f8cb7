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
import signcomp.design.claims.Design;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.io.Decimals;
import signcomp.io.Resources;
import signcomp.number.Inverses;
import signcomp.number.Lists;
import signcomp.number.Matrix;
import signcomp.number.RangeException;
import signcomp.number.Rationals;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.scenario.SchedulerSettings;
import signcomp.simulation.model.Model;

/**
 * The files of a proof about one linear design. Writing them establishes nothing: Coq does, when
 * the user runs check.sh.
 */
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

  /** For a model with its V and a valid c_M, unless the scheduler runs with a c_M of its own. */
  static CoqDevelopment of(Model model, SchedulerSettings scheduler, BigFraction proved) {
    try {
      return attempt(model, scheduler, proved);
    } catch (RangeException | MathRuntimeException beyondDoubles) {
      return Obstacle.NO_CERTIFICATE;
    } catch (ArithmeticException irrational) {
      return Obstacle.IRRATIONAL;
    }
  }

  private static CoqDevelopment attempt(Model model, SchedulerSettings keys, BigFraction proved) {
    Matrix<Expr> noDelta = model.plant().delta().scale(ExprArithmetic.INSTANCE.zero());
    RationalLoop linear = new RationalLoop(model.loop().withDelta(noDelta), Design.states(model));
    if (model.plant().saturation().isPresent() || !linear.isLinear()) {
      return Obstacle.NOT_LINEAR;
    } else if (model.inputs() > MOST_INPUTS || linear.z().size() > MOST_STATES) {
      return Obstacle.TOO_LARGE;
    }
    Vector<BigFraction> start = linear.at(model.initial());
    BigFraction vStart = start.dot(linear.p().times(start));
    // With δ̄ > 0, this certificate is a little coarser than the kernel's.
    List<String> slacks = List.of("1", "1.001", "1.03", "1.3");
    List<BigFraction> candidates =
        keys.needed().contains("c_M")
            ? List.of(RationalLoop.rational(keys.get("c_M")))
            : Lists.map(slacks, slack -> proved.multiply(Rationals.parse(slack)));
    Obstacle obstacle = Obstacle.NO_THEOREM;
    WeightSearch search = new WeightSearch(linear);
    for (BigFraction cM : candidates) {
      Optional<SchedulerTheorem> theorem = SchedulerTheorem.of(keys, cM, vStart);
      if (theorem.isEmpty()) {
        break;
      }
      Optional<WeightSearch.Weights> weights = search.run(cM);
      if (weights.isPresent()) {
        return written(design(linear, start, cM, weights.get(), theorem.get()));
      }
      obstacle = cM.compareTo(proved) < 0 ? Obstacle.NO_THEOREM : Obstacle.NO_CERTIFICATE;
    }
    return obstacle;
  }

  private static String design(
      RationalLoop linear,
      Vector<BigFraction> start,
      BigFraction cM,
      WeightSearch.Weights weights,
      SchedulerTheorem theorem) {
    ClosedLoop<Expr> loop = linear.loop();
    Matrix<BigFraction> p = linear.p();
    // The certificate needs a positive limit, even for a loop that rests at the origin.
    BigFraction peak =
        Rationals.parse(theorem.peak().signum() == 0 ? "1e-30" : Decimals.up(theorem.peak(), 6));
    // Where zᵀPz ≤ peak, the largest z_j² is peak·(P⁻¹)_jj.
    Matrix<BigFraction> squares =
        Inverses.solve(p, Matrix.identity(p.arithmetic(), start.size())).scale(peak);
    Vector<BigFraction> limits =
        Vector.generate(p.arithmetic(), start.size(), j -> rootAbove(squares.get(j, j)));
    return Resources.text("/signcomp/takeaway/Design.template")
        .formatted(
            String.join(", ", linear.z()),
            loop.phi().size(),
            loop.f2().size(),
            loop.q().size(),
            text(linear.rows(loop.phi())),
            text(RationalLoop.rational(loop.inputMap().b0()).rows()),
            text(linear.rows(loop.f2())),
            text(linear.rows(loop.q().scale(ExprArithmetic.INSTANCE.of(-1)))),
            text(p.rows()),
            text(RationalLoop.rational(loop.deltaBar())),
            text(cM),
            text(weights.ofW()),
            text(start),
            theorem.switches(),
            text(peak),
            text(limits),
            text(weights.floor()),
            text(start.dot(p.times(start))),
            text(weights.byPattern()),
            theorem.variables(),
            theorem.law(),
            theorem.cell(),
            theorem.proof());
  }

  private static BigFraction rootAbove(BigFraction square) {
    MathContext up = new MathContext(6, RoundingMode.UP);
    return Rationals.of(Rationals.toDecimal(square, 20, RoundingMode.UP).sqrt(up));
  }

  private static String text(BigFraction x) {
    return RationalLoop.text(x, " # ");
  }

  private static String text(Vector<BigFraction> row) {
    return "[" + String.join("; ", Lists.map(row.entries(), CoqDevelopment::text)) + "]";
  }

  private static String text(List<Vector<BigFraction>> rows) {
    return "[" + String.join(";\n        ", Lists.map(rows, CoqDevelopment::text)) + "]";
  }

  private static Written written(String design) {
    Map<String, String> files = new LinkedHashMap<>();
    addWithImports("Design.v", design, files);
    String script = Resources.text("/signcomp/takeaway/check.sh");
    files.put("check.sh", script.replace("@FILES@", String.join(" ", files.keySet())));
    return new Written(files);
  }

  /** Each file comes after those that it imports. */
  private static void addWithImports(String name, String text, Map<String, String> files) {
    Matcher imports = Pattern.compile("(?<=Signcomp\\.)\\w+").matcher(text);
    while (imports.find()) {
      String other = imports.group() + ".v";
      if (!files.containsKey(other)) {
        String own = "/signcomp/takeaway/" + other;
        String path =
            CoqDevelopment.class.getResource(own) != null ? own : "/signcomp/coq/" + other;
        addWithImports(other, Resources.text(path), files);
      }
    }
    files.put(name, text);
  }
}
