package signcomp.report.text.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlTable;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.ExampleTable;
import signcomp.io.Decimals;
import signcomp.io.Resources;
import signcomp.number.Surd;

/**
 * The words that experiment-words.toml has under one heading, and what is made of them. Arguments
 * are shown to three digits if they are doubles, and to four if they are exact.
 *
 * @param id of the claim, section, table or figure that is made
 */
record Wording(String heading, String id) {
  private static final TomlTable ALL =
      Toml.parse(Resources.text("/signcomp/report/experiment-words.toml"));

  Wording(String id) {
    this(id, id);
  }

  String text(String key, Object... arguments) {
    String template = Optional.ofNullable(ALL.getString(List.of(heading, key))).orElseThrow();
    return template.formatted(Stream.of(arguments).map(Wording::shown).toArray());
  }

  String textOr(String key, String otherwise, Object... arguments) {
    return ALL.contains(List.of(heading, key)) ? text(key, arguments) : otherwise;
  }

  List<String> list(String key) {
    return ALL.getArrayOrEmpty(List.of(heading, key)).toList().stream()
        .map(String::valueOf)
        .toList();
  }

  /** A simulation that supports this claim of ours, or fails to. */
  Evidence simulated(String step, boolean supports, Object... arguments) {
    Verdict verdict = supports ? Verdict.TESTED : Verdict.UNDECIDED;
    return Evidence.of(Evidence.Method.SIMULATION, step, verdict, text(step, arguments));
  }

  /** Exact arithmetic that proves a step, or fails to. */
  static Evidence exact(String step, boolean shown, String summary) {
    Verdict verdict = shown ? Verdict.PROVED : Verdict.UNDECIDED;
    return Evidence.of(Evidence.Method.EXACT, step, verdict, summary);
  }

  /**
   * This claim of ours, as strong as its weakest evidence; if that is undecided, it is an alarm.
   */
  Claim ours(List<Evidence> evidence, Object... scope) {
    List<Verdict> all = evidence.stream().map(Evidence::verdict).toList();
    boolean alarm = all.contains(Verdict.UNDECIDED);
    Verdict supported = all.contains(Verdict.TESTED) ? Verdict.TESTED : Verdict.PROVED;
    return new Claim(
        id,
        Claim.Origin.OURS,
        textOr("topic", "Findings on the paper's examples"),
        text("statement"),
        textOr("formula", ""),
        alarm ? Verdict.UNDECIDED : supported,
        text("scope", scope),
        evidence,
        alarm,
        "verify --only " + id,
        alarm ? "" : textOr("caveat", ""));
  }

  /** This claim about something that the paper reports. Its first evidence decides. */
  Claim reported(
      String topic, String statement, String scope, List<Evidence> evidence, String command) {
    Verdict verdict = evidence.get(0).verdict();
    return new Claim(
        id, Claim.Origin.PAPER, topic, statement, "", verdict, scope, evidence, false, command);
  }

  /** This section, with the claims that it explains. */
  Findings section(
      List<Claim> claims, List<String> paragraphs, List<Table> tables, List<Figure> figures) {
    Section section = new Section(id, text("title"), paragraphs, tables, figures);
    return new Findings(claims, List.of(section), Map.of());
  }

  Table table(List<List<String>> rows, Object... words) {
    return new Table(id, text("title", words), text("caption", words), list("header"), rows);
  }

  Figure plot(List<Figure.Series> series, Object... words) {
    return new Figure.Plot(
        id, text("title", words), text("caption", words), axis("x"), axis("y"), series);
  }

  /** This plot under each reading, with a title that says which it is. */
  List<Figure> plots(ExampleTable table, Function<ExampleRuns, List<Figure.Series>> draw) {
    Wording inferred = new Wording(heading, id + "-inferred");
    return List.of(
        plot(draw.apply(table.printed()), Phrases.reading(table.printed())),
        inferred.plot(draw.apply(table.inferred()), Phrases.reading(table.inferred())));
  }

  /** An axis that is not given is the time in seconds. */
  Figure.Axis axis(String key) {
    List<String> parts = list(key).isEmpty() ? List.of("Time", "s") : list(key);
    Figure.Scale scale = parts.contains("log") ? Figure.Scale.LOG : Figure.Scale.LINEAR;
    return new Figure.Axis(parts.get(0), parts.get(1), scale);
  }

  private static Object shown(Object argument) {
    if (argument instanceof Double real) {
      return Phrases.number(real);
    }
    return argument instanceof Surd exact ? Decimals.brief(exact) : argument;
  }
}
