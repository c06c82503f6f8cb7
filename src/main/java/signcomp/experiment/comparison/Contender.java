package signcomp.experiment.comparison;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import signcomp.evidence.Envelope;
import signcomp.expression.Expr;
import signcomp.expression.ExprArithmetic;
import signcomp.number.Vector;
import signcomp.paper.ClosedLoop;
import signcomp.paper.SignPatterns;
import signcomp.simulation.loop.Run;
import signcomp.simulation.loop.Simulator;
import signcomp.simulation.model.Model;
import signcomp.simulation.model.SchedulerSpec;
import signcomp.simulation.ode.Options;

/** The methods compared, each tuned by one rule for every plant. */
public enum Contender {
  COORDINATED("Coordinated (ours)"),
  RESET("Reset (ours)"),
  SCALAR("Scalar (paper)"),
  VECTOR("Vector (paper)"),
  NUSSBAUM("Nussbaum gain");

  /** A run that switches this often is stopped. */
  public static final int MOST_SWITCHES = 1000;

  /** Near 1, since the tail shift lengthens the vector scheduler's cells as needed. */
  private static final double VECTOR_RATIO = 1.01;

  /** Keeps σ under the Nussbaum gain from an exact 0, which would never notice a change of S. */
  private static final double DISTURBANCE = 1e-9;

  private static final ExprArithmetic A = ExprArithmetic.INSTANCE;
  private static final Options OPTIONS =
      Options.DEFAULT.withTolerance(1e-8).withMaxSteps(50_000).withMaxSwitches(MOST_SWITCHES);

  public final String title;

  Contender(String title) {
    this.title = title;
  }

  ContenderRun run(Testbed bed) {
    Model model = this == NUSSBAUM ? withNussbaumGains(bed.model()) : bed.model();
    Envelope v = new Envelope();
    Run<Double> run =
        Simulator.run(model.withScheduler(scheduler(bed)), OPTIONS, now -> v.add(now.t(), now.v()));
    return new ContenderRun(bed, run, v);
  }

  SchedulerSpec scheduler(Testbed bed) {
    int m = bed.model().inputs();
    Expr epsilon = Testbed.constant(bed.epsilon());
    var margin = new SchedulerSpec.Margin(Testbed.constant(bed.cM()), epsilon);
    Expr r = Testbed.constant(this == VECTOR ? VECTOR_RATIO : 2 + 2 * bed.cM());
    List<Expr> ones = Collections.nCopies(m, A.one());
    List<Expr> zeros = Collections.nCopies(m, A.zero());
    return switch (this) {
      case COORDINATED -> new SchedulerSpec.Coordinated(margin, Testbed.constant(bed.h()), m);
      case RESET -> new SchedulerSpec.Reset(margin, SignPatterns.binary(m));
      case SCALAR ->
          new SchedulerSpec.Scalar(A.one(), A.one(), r, A.zero(), SignPatterns.binary(m));
      case VECTOR -> new SchedulerSpec.PerChannel(ones, epsilon, r, zeros, Optional.of(margin));
      case NUSSBAUM -> new SchedulerSpec.Uncompensated();
    };
  }

  /** u_i = z_i²·cos(z_i)·q_i, with ż_i = ψ_i and z_i(0) = 0. The z_i follow the plant's states. */
  private static Model withNussbaumGains(Model model) {
    ClosedLoop<Expr> loop = model.loop();
    Map<String, Expr> initial = new LinkedHashMap<>(model.initial());
    List<Model.Rate> rates = new ArrayList<>();
    List<Expr> u = new ArrayList<>();
    for (int i = 0; i < model.inputs(); i++) {
      Expr z = Expr.variable("z" + (i + 1));
      initial.put(z.name(), A.zero());
      rates.add(new Model.Rate(z.name(), loop.psi().get(i)));
      u.add(A.power(z, 2).times(A.cos(z)).times(loop.q().get(i)));
    }
    Model.PlantSpec p = model.plant();
    Vector<Expr> phi = p.phi().add(Vector.filled(A, p.phi().size(), Testbed.constant(DISTURBANCE)));
    return model
        .withLoop(
            new Model.PlantSpec(
                p.states(), p.b0(), p.delta(), p.deltaBar(), phi, p.saturation(), p.internal()),
            Model.ControllerSpec.commanding(p.b0(), new Vector<>(A, u), rates))
        .withRun(model.signs(), initial, model.horizon());
  }
}
