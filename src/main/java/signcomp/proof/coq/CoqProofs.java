package signcomp.proof.coq;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/** The theorems of proofs-notes/coq, checked from source by the coqc or rocq on the PATH. */
public final class CoqProofs {
  /** Far above what Coq needs, so that a busy machine gives the same ledger. */
  private static final Duration LIMIT = Duration.ofMinutes(10);

  private static final String REMEDY =
      "On Debian or Ubuntu, `sudo apt-get install coq` installs Coq.";
  private static final Supplier<Sources> BUNDLED = Suppliers.memoize(Sources::bundled);
  private static final String AGREEMENT = "Coq and Java agree";

  /** Something is wrong with the Coq sources, so no theorem counts. */
  private static final class BrokenDevelopment extends Exception {
    private static final long serialVersionUID = 1;
    private final String file;

    BrokenDevelopment(String file, String fault) {
      super(file + " " + fault + ".");
      this.file = file;
    }
  }

  private final Coqc coqc;
  private final Sources sources;
  private final Map<CodeComparison, List<CoqFact>> agreed = new EnumMap<>(CodeComparison.class);
  private final Map<CodeComparison, Evidence> differing = new EnumMap<>(CodeComparison.class);

  private CoqProofs(Coqc coqc, Sources sources) {
    this.coqc = coqc;
    this.sources = sources;
  }

  /**
   * The evidence for each ledger entry that has a Coq theorem. Either all of an entry's evidence is
   * proved, with the theorem first, or there is one piece, which says why not. That piece raises an
   * alarm if the Coq sources are broken or the Java code differs from them.
   */
  public static Map<String, List<Evidence>> check() {
    return check(System.getenv().getOrDefault("PATH", ""), BUNDLED.get(), LIMIT);
  }

  /** The Coq statement of a ledger entry, with the definitions nearest to it. Needs no Coq. */
  public static Optional<String> statement(String claim) {
    Sources sources = BUNDLED.get();
    return sources.theorems().stream()
        .filter(theorem -> theorem.claim().equals(claim))
        .map(theorem -> sources.quoted(theorem.proofs().get(0).name()))
        .findFirst();
  }

  static Map<String, List<Evidence>> check(String searchPath, Sources sources, Duration limit) {
    try (Coqc coqc = Coqc.onPath(searchPath, limit)) {
      return new CoqProofs(coqc, sources).run();
    } catch (BrokenDevelopment e) {
      Evidence alarm =
          coq("The Coq development is intact", Verdict.UNDECIDED, String.valueOf(e.getMessage()))
              .with("broken_file", e.file)
              .raisingAlarm();
      return each(sources, theorem -> List.of(alarm));
    } catch (IOException e) {
      String reason = "Not checked: " + e.getMessage() + ". " + REMEDY;
      return each(sources, theorem -> List.of(coq(theorem.step(), Verdict.UNDECIDED, reason)));
    }
  }

  private Map<String, List<Evidence>> run() throws IOException, BrokenDevelopment {
    Optional<String> changed = sources.changedStatements();
    if (changed.isPresent()) {
      throw new BrokenDevelopment(
          changed.get() + ".v", "is not the file of statements that this ledger describes");
    }
    String version = coqc.version();
    Optional<Coqc.Rejection> rejected = coqc.compile("Proofs", sources.joined());
    if (rejected.isPresent()) {
      Coqc.Rejection error = rejected.get();
      Sources.SourceLine line = sources.place(error.line()).orElseThrow(error::asFailure);
      throw new BrokenDevelopment(
          line.file(),
          "is rejected at line %s by Coq %s (the proofs are known to work with 8.16, 8.20 and 9.2): %s"
              .formatted(line.number(), version, error.message()));
    }
    sources.theorems().stream()
        .flatMap(each -> each.code().stream())
        .distinct()
        .forEach(this::runJava);
    inspect();
    String axioms = String.join(", ", axioms());
    return each(sources, theorem -> evidence(theorem, version, axioms));
  }

  private void runJava(CodeComparison group) {
    try {
      agreed.put(group, group.facts());
    } catch (RuntimeException e) {
      // Code that throws on valid input differs from the definitions too.
      differing.put(group, differs(group, "failed: " + e.getMessage()));
    }
  }

  /** Leaves out each group of the Java code that differs, so that it hides no other result. */
  private void inspect() throws IOException, BrokenDevelopment {
    List<Theorem.Proof> proofs =
        sources.theorems().stream().flatMap(Theorem::checked).distinct().toList();
    while (true) {
      Inspection inspection =
          Inspection.of(List.copyOf(sources.digests().keySet()), proofs, agreed);
      Optional<Coqc.Rejection> rejected = coqc.compile("Inspection", inspection.script());
      if (rejected.isEmpty()) {
        return;
      }
      Coqc.Rejection error = rejected.get();
      Theorem.Proof proof = inspection.proofs().get(error.line());
      if (proof != null) {
        throw new BrokenDevelopment(
            proof.module() + ".v", "has no proof of " + proof.statement() + ": " + error.message());
      }
      Inspection.Compared failed = inspection.facts().get(error.line());
      if (failed == null) {
        throw error.asFailure();
      }
      agreed.remove(failed.group());
      differing.put(failed.group(), differs(failed.group(), failed.fact().proposition()));
    }
  }

  /** The axioms that the proofs use, which must all be the library's. */
  private List<String> axioms() throws IOException, BrokenDevelopment {
    List<String> used = Inspection.names(coqc.redirected(Inspection.USED));
    List<String> foreign = new ArrayList<>(used);
    foreign.removeAll(Inspection.ALLOWED_AXIOMS);
    foreign.addAll(Inspection.names(coqc.redirected(Inspection.DECLARED)));
    if (foreign.isEmpty()) {
      return used;
    }
    String name = foreign.get(0);
    String file =
        sources.texts().keySet().stream()
            .filter(module -> ("." + name).contains("Proofs." + module + "."))
            .map(module -> module + ".v")
            .findFirst()
            .orElse("proofs-notes/coq");
    throw new BrokenDevelopment(file, "assumes " + name + " without proving it");
  }

  private List<Evidence> evidence(Theorem theorem, String version, String axioms) {
    List<CoqFact> facts = new ArrayList<>();
    for (CodeComparison group : theorem.code()) {
      Evidence difference = differing.get(group);
      if (difference != null) {
        return List.of(difference);
      }
      facts.addAll(agreed.getOrDefault(group, List.of()));
    }
    List<Evidence> all = new ArrayList<>();
    all.add(
        coq(theorem.step(), Verdict.PROVED, "Coq checked " + theorem.scope() + ".")
            .with("statement", theorem.proofs().get(0).statement())
            .with("statements", joined(theorem.proofs(), Theorem.Proof::statement, ", "))
            .with("coq_version", version)
            .with("axioms_at_most", axioms));
    for (Theorem.Proof witness : theorem.witnesses()) {
      String summary = "Coq checked an example that meets every hypothesis.";
      all.add(
          coq("The hypotheses can hold", Verdict.PROVED, summary)
              .with("statement", witness.statement()));
    }
    long identities = facts.stream().filter(fact -> fact.kind() == CoqFact.Kind.IDENTITY).count();
    long values = facts.size() - identities;
    String summary =
        "Coq compared its definitions with the Java code (%s): %s traced expressions are equal for all real values, and %s results agree at sample points."
            .formatted(joined(theorem.code(), CodeComparison::subject, "; "), identities, values);
    all.add(
        coq(AGREEMENT, Verdict.PROVED, summary)
            .with("identities", identities)
            .with("values", values));
    return List.copyOf(all);
  }

  private static Evidence differs(CodeComparison group, String javaValue) {
    String summary =
        "Coq could not prove its definitions equal to the Java code (%s), so the theorem may not be about the code that runs.";
    return coq(AGREEMENT, Verdict.UNDECIDED, summary.formatted(group.subject()))
        .with("java_value", javaValue)
        .raisingAlarm();
  }

  private static Evidence coq(String step, Verdict verdict, String summary) {
    return Evidence.of(Evidence.Method.COQ, step, verdict, summary);
  }

  private static <T> String joined(List<T> items, Function<T, String> text, String separator) {
    return items.stream().map(text).collect(Collectors.joining(separator));
  }

  private static Map<String, List<Evidence>> each(
      Sources sources, Function<Theorem, List<Evidence>> evidence) {
    Map<String, List<Evidence>> all = new TreeMap<>();
    sources.theorems().forEach(theorem -> all.put(theorem.claim(), evidence.apply(theorem)));
    return all;
  }
}
