package signcomp.audit;

import java.util.List;
import signcomp.audit.property.Check;
import signcomp.evidence.Claim;
import signcomp.number.Lists;

/**
 * A claim before it is judged: its words, and what could establish it.
 *
 * @param conditions what it assumes, as the first sentence of its scope; may be empty
 * @param checks its own trials and witnesses
 * @param supports the trials of the steps it rests on, and of its hypotheses' need; they can raise
 *     the alarm, but neither test nor refute it
 * @param lemmas the entries whose Coq proofs cover every size, for the steps that Z3 takes size by
 *     size
 */
record Entry(
    String id,
    Claim.Origin origin,
    String topic,
    String statement,
    String formula,
    Basis basis,
    String conditions,
    List<Check> checks,
    List<Check> supports,
    List<String> lemmas,
    String caveat) {

  /** What must succeed in this run for the claim to be proved. */
  enum Basis {
    /** Nothing proves it. */
    TRIALS(false, false),
    /** It is algebra, which Z3 settles. */
    ALGEBRA(true, false),
    /** It is about solutions: Coq proves it, and Z3 ties its steps to the running code. */
    SOLUTIONS(true, true),
    /** It has no algebra for Z3: Coq constructs a solution, or reasons about indices. */
    COQ_ALONE(false, true);

    final boolean needsSolver;
    final boolean needsCoq;

    Basis(boolean needsSolver, boolean needsCoq) {
      this.needsSolver = needsSolver;
      this.needsCoq = needsCoq;
    }
  }

  /** A heading of the ledger. */
  record Topic(Claim.Origin origin, String title) {
    Entry entry(String id, Basis basis, String statement, String formula) {
      return new Entry(
          id, origin, title, statement, formula, basis, "", List.of(), List.of(), List.of(), "");
    }
  }

  Entry under(String words) {
    return new Entry(
        id, origin, topic, statement, formula, basis, words, checks, supports, lemmas, caveat);
  }

  Entry checkedBy(Check... own) {
    return new Entry(
        id,
        origin,
        topic,
        statement,
        formula,
        basis,
        conditions,
        List.of(own),
        supports,
        lemmas,
        caveat);
  }

  Entry supportedBy(Check... more) {
    return new Entry(
        id,
        origin,
        topic,
        statement,
        formula,
        basis,
        conditions,
        checks,
        Lists.concat(supports, List.of(more)),
        lemmas,
        caveat);
  }

  Entry inEverySizeBy(String... ids) {
    return new Entry(
        id,
        origin,
        topic,
        statement,
        formula,
        basis,
        conditions,
        checks,
        supports,
        List.of(ids),
        caveat);
  }

  Entry withCaveat(String words) {
    return new Entry(
        id, origin, topic, statement, formula, basis, conditions, checks, supports, lemmas, words);
  }

  /** The entries whose Coq evidence it uses. */
  List<String> coqIds() {
    return basis.needsCoq ? List.of(id) : lemmas;
  }
}
