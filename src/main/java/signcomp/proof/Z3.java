package signcomp.proof;

import com.microsoft.z3.AlgebraicNum;
import com.microsoft.z3.Context;
import com.microsoft.z3.Params;
import com.microsoft.z3.RatNum;
import com.microsoft.z3.Status;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/** The only class that touches Z3, so that everything else loads without it. */
final class Z3 {
  static final String OUT_OF_TIME = "the solver ran out of time";

  /** Decimal places to which an irrational value in a model is rounded. */
  private static final int PLACES = 40;

  private Z3() {}

  /** Throws a {@link LinkageError} where the native library cannot load. */
  static void load() {
    new Context().close();
  }

  static Solver.Answer check(SmtScript script, long work, Duration limit) {
    try (Context context = new Context()) {
      com.microsoft.z3.Solver solver = context.mkSolver(context.mkTactic("qfnra-nlsat"));
      Params parameters = context.mkParams();
      parameters.add("timeout", (int) Math.max(1, Math.min(Integer.MAX_VALUE, limit.toMillis())));
      parameters.add("rlimit", (int) Math.min(Integer.MAX_VALUE, work));
      solver.setParameters(parameters);
      solver.fromString(script.text());
      Status status = solver.check();
      if (status == Status.UNSATISFIABLE) {
        return new Solver.Impossible();
      }
      if (status == Status.UNKNOWN) {
        String reason = solver.getReasonUnknown();
        return new Solver.Unknown(
            reason.contains("timeout") || reason.contains("canceled")
                ? OUT_OF_TIME
                : "the solver gave up: " + reason);
      }
      com.microsoft.z3.Model model = solver.getModel();
      Map<String, BigFraction> point = new TreeMap<>();
      for (Map.Entry<String, String> each : script.symbols().entrySet()) {
        Object value = model.eval(context.mkRealConst(each.getValue()), true);
        RatNum x = value instanceof AlgebraicNum root ? root.toLower(PLACES) : (RatNum) value;
        point.put(each.getKey(), new BigFraction(x.getBigIntNumerator(), x.getBigIntDenominator()));
      }
      return new Solver.Candidate(point);
    }
  }
}
