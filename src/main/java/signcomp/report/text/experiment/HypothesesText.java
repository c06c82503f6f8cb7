package signcomp.report.text.experiment;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.experiment.Example;
import signcomp.experiment.HypothesisWitness;
import signcomp.experiment.RollModel;
import signcomp.experiment.ServoModel;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.reservoir.ReservoirModel;
import signcomp.io.Decimals;
import signcomp.simulation.model.Model;

/** An entry on whether the theorems cover an example, from witnesses in exact arithmetic. */
record HypothesesText(Wording claim) {
  private static final Wording WITNESS = new Wording("witness");

  static Claim outsideTheorem2(Settings printed, Settings inferred) {
    HypothesesText text = new HypothesesText(new Wording("finding-e2"));
    HypothesisWitness fast = HypothesisWitness.at(RollModel.of(printed), "1", "-1000000");
    return text.claim.ours(
        List.of(
            text.breaks30("(14) and (30)", RollModel.atStart(printed), printed),
            text.breaks30("the ratio grows with ω", fast, printed),
            text.breaks30("the inferred reading", RollModel.atStart(inferred), inferred)));
  }

  static Claim roll(Settings s) {
    HypothesesText text = new HypothesesText(new Wording(Example.ROLL.claimId("hypotheses")));
    Model saturated = RollModel.of(s.with("psi_input", "saturated"));
    HypothesisWitness near = HypothesisWitness.at(RollModel.of(s, "0.1"), "0.001", "0");
    return text.claim.ours(
        List.of(
            text.breaks30("(14) and (30)", RollModel.atStart(s), s),
            text.breaks6("Assumption 1, saturation", HypothesisWitness.at(saturated, "20", "0")),
            text.breaks6("Assumption 1, regularisation", near)));
  }

  static Claim servo(Settings s) {
    HypothesesText text = new HypothesesText(new Wording(Example.SERVO.claimId("hypotheses")));
    Model model = ServoModel.of(s, SignMethod.PROPOSED);
    return text.claim.ours(
        List.of(
            text.breaks30("(14) and (30)", HypothesisWitness.at(model, "0", "2"), s),
            text.breaks6(
                "Assumption 1, regularisation", HypothesisWitness.at(model, "-1e-6", "0"))));
  }

  static Claim reservoir(Settings s) {
    HypothesesText text = new HypothesesText(new Wording(Example.RESERVOIR.claimId("hypotheses")));
    Model quadratic = ReservoirModel.reduced(s);
    return text.claim.ours(
        List.of(
            text.breaks6("Assumption 1", HypothesisWitness.at(quadratic, "0.01", "0.01")),
            text.exceeds(
                "Assumption 3", ReservoirModel.withCubicV(s), s.exact("c_M"), "the paper uses")));
  }

  private Evidence breaks6(String step, HypothesisWitness witness) {
    boolean grows = witness.breaksAssumption1();
    return evidence(step, witness, grows, WITNESS.text(grows ? "grows" : "falls", witness.vRate()));
  }

  private Evidence breaks30(String step, HypothesisWitness witness, Settings s) {
    return exceeds(step, witness, HypothesisWitness.limitOfCondition30(s), WITNESS.text("(30)"));
  }

  private Evidence exceeds(String step, HypothesisWitness at, BigFraction limit, String whose) {
    if (!at.dissipates()) {
      return breaks6(step, at);
    }
    boolean shown = at.rulesOut(limit);
    String least = Decimals.down(at.leastCM(), 3);
    String against = (shown ? "but " : "and ") + whose + " " + Decimals.brief(limit);
    return evidence(step, at, shown, WITNESS.text("exceeds", at.psi(), at.vRate(), least, against));
  }

  private Evidence evidence(String step, HypothesisWitness witness, boolean shown, String found) {
    return claim
        .exact(step, shown, witness.state().get(0), witness.state().get(1), found)
        .with("total_psi", Decimals.full(witness.psi()))
        .with("v_rate", Decimals.full(witness.vRate()));
  }
}
