package signcomp.proof.coq;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import signcomp.evidence.Evidence;
import signcomp.evidence.Verdict;

/** The theorems of proofs-notes/coq, checked from source by the coqc on the PATH. */
public final class CoqProofs {
  /** Far above what Coq needs, so that a busy machine gives the same ledger. */
  private static final Duration LIMIT = Duration.ofMinutes(5);

  private static final String INSTALL = "sudo apt-get install coq";
  private static final String REMEDY = "On Debian or Ubuntu, `" + INSTALL + "` installs Coq.";
  private static final Pattern ERROR =
      Pattern.compile("File \"[^\"]*\", line (\\d{1,9}),[^\\n]*\\s+Error:(.*)", Pattern.DOTALL);
  private static final int MESSAGE_LENGTH = 300;

  private final Coqc coqc;
  private final Sources sources;
  private final String version;
  private final Map<String, List<Evidence>> byClaim = new TreeMap<>();

  private CoqProofs(Coqc coqc, Sources sources) throws IOException {
    this.coqc = coqc;
    this.sources = sources;
    this.version = coqc.version();
  }

  /**
   * The evidence for each ledger entry that has a Coq theorem. Either all of an entry's evidence is
   * proved, with the theorem first, or there is one piece, which says why not. It is refuted only
   * when Coq proves that the Java code computes a wrong value.
   */
  public static Map<String, List<Evidence>> check() {
    try {
      return check(System.getenv().getOrDefault("PATH", ""), Sources.bundled(), Theorem.ALL, LIMIT);
    } catch (IOException e) {
      return undecided(Theorem.ALL, "The Coq sources cannot be read: " + e.getMessage() + ".");
    }
  }

  static Map<String, List<Evidence>> check(
      String searchPath, Sources sources, List<Theorem> theorems, Duration limit) {
    Optional<Path> executable = Coqc.find(searchPath);
    if (executable.isEmpty()) {
      return unavailable(theorems, "coqc is not on the PATH");
    }
    if (!sources.statementsDigest().equals(Theorem.STATEMENTS_DIGEST)) {
      return undecided(
          theorems,
          "The Coq statements are not those that this ledger describes: their digest is "
              + sources.statementsDigest()
              + ".");
    }
    try (Coqc coqc = new Coqc(executable.get(), limit)) {
      return new CoqProofs(coqc, sources).run(theorems);
    } catch (IOException e) {
      return unavailable(theorems, String.valueOf(e.getMessage()));
    }
  }

  private Map<String, List<Evidence>> run(List<Theorem> theorems) throws IOException {
    Coqc.Answer answer = coqc.compile("Proofs", sources.joined());
    if (!answer.accepted()) {
      Matcher error = ERROR.matcher(answer.output());
      long line = error.find() ? Long.parseLong(String.valueOf(error.group(1))) : 0;
      Optional<String> place = sources.place(line);
      if (place.isEmpty()) {
        return unavailable(theorems, "coqc failed: " + message(answer));
      }
      return undecided(
          theorems,
          "Coq "
              + version
              + " stopped at "
              + place.get()
              + " (the proofs are known to work with 8.16 and 8.20): "
              + message(answer)
              + ".");
    }
    inspect(theorems);
    return byClaim;
  }

  /** Inspects the theorems together, and one by one only to find out which is at fault. */
  private void inspect(List<Theorem> theorems) throws IOException {
    Inspection inspection = new Inspection(theorems);
    Coqc.Answer answer = coqc.compile("Inspection", inspection.script());
    Optional<String> fault = fault(answer);
    if (fault.isEmpty()) {
      theorems.forEach(
          theorem -> byClaim.put(theorem.claim(), evidence(theorem, inspection, answer.output())));
    } else if (theorems.size() == 1) {
      byClaim.putAll(undecided(theorems, fault.get()));
    } else {
      for (Theorem theorem : theorems) {
        inspect(List.of(theorem));
      }
    }
  }

  private static Optional<String> fault(Coqc.Answer answer) {
    if (!answer.accepted()) {
      return Optional.of(
          "Coq does not accept the proof for its statement: " + message(answer) + ".");
    }
    Optional<List<String>> axioms = Inspection.axioms(answer.output());
    if (axioms.isEmpty()) {
      return Optional.of("Coq did not list the axioms of the proof.");
    }
    List<String> foreign =
        axioms.get().stream().filter(name -> !Inspection.ALLOWED_AXIOMS.contains(name)).toList();
    return foreign.isEmpty()
        ? Optional.empty()
        : Optional.of("The proof assumes " + String.join(", ", foreign) + " without proving it.");
  }

  private List<Evidence> evidence(Theorem theorem, Inspection inspection, String output) {
    int values = 0;
    for (Ties ties : theorem.ties()) {
      List<Fact> facts = inspection.facts(ties);
      for (int i = 0; i < facts.size(); i++) {
        Verdict verdict = Inspection.verdict(output, ties, i);
        if (verdict != Verdict.PROVED) {
          String finding =
              verdict == Verdict.REFUTED
                  ? "Coq proves a value of the Java code wrong"
                  : "Coq could not confirm a value of the Java code";
          return List.of(
              tie(
                      verdict,
                      finding
                          + " ("
                          + ties.subject()
                          + "), so the theorem may not be about the code that runs.")
                  .with("java_value", facts.get(i).proposition()));
        }
        values++;
      }
    }
    List<Evidence> all = new ArrayList<>();
    all.add(
        coq(theorem.step(), Verdict.PROVED, "Coq checked " + theorem.scope() + ".")
            .with("statement", theorem.proof().statement())
            .with("coq_version", version)
            .with("axioms_at_most", String.join(", ", Inspection.axioms(output).orElseThrow())));
    if (!theorem.witness().equals(theorem.proof())) {
      all.add(
          coq(
                  "The hypotheses can hold",
                  Verdict.PROVED,
                  "Coq checked an example that meets every hypothesis.")
              .with("statement", theorem.witness().statement()));
    }
    String subjects = theorem.ties().stream().map(Ties::subject).collect(Collectors.joining("; "));
    all.add(
        tie(
                Verdict.PROVED,
                "Coq's definitions give the same "
                    + values
                    + " exact values as the Java code ("
                    + subjects
                    + "); other inputs are not compared.")
            .with("values", values));
    for (String claim : theorem.restsOn()) {
      List<Evidence> earlier = byClaim.get(claim);
      if (earlier == null) {
        throw new IllegalStateException(claim + " must be listed before " + theorem.claim());
      }
      Evidence premise = earlier.get(0);
      if (premise.verdict() != Verdict.PROVED) {
        return List.of(premise);
      }
      all.add(premise);
    }
    return List.copyOf(all);
  }

  /** Coq's complaint on one line. Its end says what went wrong. */
  private static String message(Coqc.Answer answer) {
    Matcher error = ERROR.matcher(answer.output());
    String text =
        String.valueOf(error.find() ? error.group(2) : answer.output())
            .strip()
            .replaceAll("\\s+", " ")
            .replaceFirst("\\.$", "");
    if (text.isEmpty()) {
      return "no message";
    }
    return text.length() <= MESSAGE_LENGTH
        ? text
        : "…" + text.substring(text.length() - MESSAGE_LENGTH);
  }

  private static Map<String, List<Evidence>> unavailable(List<Theorem> theorems, String reason) {
    return undecided(theorems, "Not checked: " + reason + ". " + REMEDY);
  }

  private static Map<String, List<Evidence>> undecided(List<Theorem> theorems, String reason) {
    Map<String, List<Evidence>> all = new TreeMap<>();
    theorems.forEach(
        theorem ->
            all.put(theorem.claim(), List.of(coq(theorem.step(), Verdict.UNDECIDED, reason))));
    return all;
  }

  private static Evidence tie(Verdict verdict, String summary) {
    return coq("Coq and Java agree at sample points", verdict, summary);
  }

  private static Evidence coq(String step, Verdict verdict, String summary) {
    return Evidence.of(Evidence.Method.COQ, step, verdict, summary);
  }
}
