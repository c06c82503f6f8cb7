package signcomp.report.text.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;
import signcomp.evidence.Claim;
import signcomp.evidence.Evidence;
import signcomp.evidence.Figure;
import signcomp.evidence.Findings;
import signcomp.evidence.Section;
import signcomp.evidence.Table;
import signcomp.evidence.Verdict;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.PaperReading;
import signcomp.experiment.table1.ExampleTable;
import signcomp.io.Decimals;
import signcomp.io.Resources;
import signcomp.number.Surd;

/**
 * The words that experiment-words.toml has under one id, and what is made of them. A template's
 * arguments are shown to three digits if they are doubles, and to four if they are exact.
 */
record Wording(String id) {
  private static final TomlTable ALL =
      Toml.parse(Resources.text("/signcomp/report/experiment-words.toml"));

  /** Throws {@link IllegalStateException} if there is no such key. */
  String text(String key, Object... arguments) {
    String template = ALL.getString(List.of(id, key));
    if (template == null) {
      throw new IllegalStateException("no words for " + id + ", " + key);
    }
    return template.formatted(Stream.of(arguments).map(Wording::shown).toArray());
  }

  /** The text, or nothing if there is no such key. */
  String optional(String key) {
    return ALL.contains(List.of(id, key)) ? text(key) : "";
  }

  List<String> list(String key) {
    TomlArray array = ALL.getArrayOrEmpty(List.of(id, key));
    return IntStream.range(0, array.size()).mapToObj(array::getString).toList();
  }

  /** A simulation that supports this claim of ours, or fails to. */
  Evidence simulated(String step, boolean supports, Object... arguments) {
    Verdict verdict = supports ? Verdict.TESTED : Verdict.UNDECIDED;
    return Evidence.of(Evidence.Method.SIMULATION, step, verdict, text(step, arguments));
  }

  /** Exact arithmetic that proves a step, or fails to. */
  static Evidence exact(String step, boolean shown, String summary) {
    return Evidence.of(
        Evidence.Method.EXACT, step, shown ? Verdict.PROVED : Verdict.UNDECIDED, summary);
  }

  /** This finding of ours on the paper's examples. */
  Claim finding(List<Evidence> evidence, Object... scope) {
    return ours("Findings on the paper's examples", evidence, scope);
  }

  /**
   * This claim of ours, as strong as its weakest evidence. If some evidence does not support it, it
   * is undecided, raises the alarm and has no caveat.
   */
  Claim ours(String topic, List<Evidence> evidence, Object... scope) {
    boolean proved = evidence.stream().allMatch(e -> e.verdict() == Verdict.PROVED);
    boolean supported =
        evidence.stream()
            .allMatch(e -> e.verdict() == Verdict.PROVED || e.verdict() == Verdict.TESTED);
    return new Claim(
        id,
        Claim.Origin.OURS,
        topic,
        text("statement"),
        optional("formula"),
        proved ? Verdict.PROVED : supported ? Verdict.TESTED : Verdict.UNDECIDED,
        text("scope", scope),
        evidence,
        !supported,
        "verify --only " + id,
        supported ? optional("caveat") : "");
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
    return new Findings(
        claims, List.of(new Section(id, text("title"), paragraphs, tables, figures)), Map.of());
  }

  Table table(List<List<String>> rows, Object... caption) {
    return new Table(id, text("title"), text("caption", caption), list("header"), rows);
  }

  /** This table, as one example has it. */
  Table table(Example example, List<List<String>> rows) {
    return new Table(
        example.word() + "-" + id, text("title"), text("caption"), list("header"), rows);
  }

  Figure plot(List<Figure.Series> series, Object... caption) {
    return new Figure.Plot(
        id, text("title"), text("caption", caption), axis("x"), axis("y"), series);
  }

  /** This plot as printed and under the inferred reading, each saying which it is. */
  List<Figure> plots(ExampleTable table, Function<ExampleRuns, List<Figure.Series>> draw) {
    List<Figure> figures = new ArrayList<>();
    for (PaperReading reading : PaperReading.values()) {
      String name = reading == PaperReading.PRINTED ? id : id + "-" + reading.word();
      String title = text("title") + ", " + Phrases.label(reading);
      List<Figure.Series> series = draw.apply(table.runs(reading));
      figures.add(new Figure.Plot(name, title, text("caption"), axis("x"), axis("y"), series));
    }
    return figures;
  }

  Figure.Axis axis(String key) {
    List<String> parts = list(key);
    Figure.Scale scale = parts.contains("log") ? Figure.Scale.LOG : Figure.Scale.LINEAR;
    return new Figure.Axis(parts.get(0), parts.size() > 1 ? parts.get(1) : "", scale);
  }

  private static Object shown(Object argument) {
    if (argument instanceof Double real) {
      return Phrases.number(real);
    }
    return argument instanceof Surd exact ? Decimals.brief(exact) : argument;
  }
}
