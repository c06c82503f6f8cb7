package signcomp.report.text.experiment;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import signcomp.experiment.Example;
import signcomp.experiment.ExampleRuns;
import signcomp.experiment.MethodRun;
import signcomp.experiment.Parameter;
import signcomp.experiment.Settings;
import signcomp.experiment.SignMethod;
import signcomp.experiment.TableCell;
import signcomp.experiment.TableCell.Metric;
import signcomp.io.Csv;
import signcomp.io.Decimals;
import signcomp.io.Json;
import signcomp.number.Lists;
import signcomp.simulation.loop.Run.Sample;

/** What the experiment command prints. */
public final class MethodRunText {
  private MethodRunText() {}

  /** A parameter file that reads back as the same settings. */
  public static String listing(Settings settings) {
    String heading = "# %s. Edit, then: signcomp experiment %s --parameters FILE\n";
    String text = heading.formatted(settings.example().title, settings.example().word());
    for (Parameter p : settings.parameters()) {
      String value = Character.isLetter(p.value().charAt(0)) ? '"' + p.value() + '"' : p.value();
      String unit = p.unit().isEmpty() ? "" : " [" + p.unit() + "]";
      text += "%-28s # %-10s ".formatted(p.name() + " = " + value, Json.word(p.source()) + ":");
      text += p.meaning() + unit + "; " + p.domain().description() + "\n";
    }
    return text;
  }

  /** The runs beside Table 1, under a heading that says which values they used. */
  public static String text(ExampleRuns runs) {
    Example example = runs.example();
    String departures = changes(runs.settings(), Parameter.Provenance.DEPARTURE);
    String changes = changes(runs.settings(), Parameter.Provenance.SET);
    String with = changes.isEmpty() ? "" : ", with " + changes;
    String text = example.title + (with.isEmpty() ? ", as printed" : with) + "\n";
    if (!departures.isEmpty()) {
      text = example.title + ", under the inferred reading" + with + "\n";
      text += "It departs from the printed reading: " + departures + ".\n";
      text += "This is inference from a table; only the authors can confirm it.\n";
    }
    text += "Values that the paper leaves out are ours; --list shows which.\n\n";
    text += row("", Lists.map(Metric.ALL, metric -> metric.title));
    String notes = "";
    for (SignMethod method : runs.runs().keySet()) {
      MethodRun run = runs.run(method);
      String name = method.title + (run.completed() ? "" : " (stopped)");
      text += row(name, Lists.map(Metric.ALL, metric -> Phrases.value(metric, run)));
      List<String> paper = Lists.map(TableCell.row(example, method), TableCell::printed);
      text += paper.isEmpty() ? "" : row("  the paper's Table 1", paper);
      String times = Phrases.switchTimes(run, example.timeUnit);
      notes += run.switches().isEmpty() ? "" : method.title + " switches at " + times + ".\n";
      notes += run.completed() ? "" : method.title + ": " + Phrases.stopped(run, example) + "\n";
    }
    return notes.isEmpty() ? text : text + "\n" + notes;
  }

  /** The parameters and the runs as one JSON object. */
  public static String json(ExampleRuns runs) {
    return Json.object()
        .put("example", runs.example())
        .put("reading", runs.settings().reading())
        .put("parameters", Lists.map(runs.settings().parameters(), MethodRunText::json))
        .put("runs", runs.runs().keySet().stream().map(m -> json(m, runs.run(m))).toList())
        .pretty();
  }

  /** The first line of a trace. */
  public static String traceHeader(Example example, SignMethod method) {
    String end = method == SignMethod.PROPOSED ? ",theta\n" : "\n";
    return switch (example) {
      case ROLL -> "t,sigma,roll,u1,V,S1,N1" + end;
      case SERVO -> "t,e1,e2,ym1,ym2,u1,u2,V,S1,S2,N1,N2" + end;
      case RESERVOIR -> "t,sigma,nu,u1,u2,Qs,S1,S2,N1,N2,theta1,theta2,V,mean_P\n";
    };
  }

  /** A line of a trace. In the reservoir's, a scheduler with one θ shows it in both columns. */
  public static String traceRow(Example example, Sample<Double> now) {
    List<Double> x = now.state();
    List<Integer> signs = Lists.concat(now.s().values(), now.n().values());
    List<Number> row = new ArrayList<>(List.of(now.t()));
    if (example == Example.RESERVOIR) {
      List<Double> end =
          List.of(now.theta().get(0), Iterables.getLast(now.theta()), now.v(), x.get(3));
      List.of(x.subList(0, 2), now.u(), x.subList(2, 3), signs, end).forEach(row::addAll);
    } else {
      List.of(x, now.u(), List.of(now.v()), signs, now.theta()).forEach(row::addAll);
    }
    return Csv.row(Lists.map(row, cell -> Decimals.full(cell.doubleValue())));
  }

  private static Json json(Parameter p) {
    Json named = Json.object().put("name", p.name()).put("value", p.value()).put("unit", p.unit());
    return named.put("source", p.source()).put("meaning", p.meaning());
  }

  private static Json json(SignMethod method, MethodRun run) {
    List<Json> switches =
        Lists.map(run.switches(), s -> Json.object().put("t", s.t()).put("N", s.n().values()));
    return Json.object()
        .put("method", method)
        .put("status", run.run().status())
        .put("end", run.end())
        .put("switches", switches)
        .put("metrics", Json.of(run.metrics()).without("max_v"));
  }

  private static String changes(Settings settings, Parameter.Provenance source) {
    Stream<Parameter> changed = settings.parameters().stream().filter(p -> p.source() == source);
    return String.join(" ", changed.map(p -> p.name() + "=" + p.value()).toList());
  }

  private static String row(String name, List<String> cells) {
    return "%-30s".formatted(name) + String.join("", Lists.map(cells, "%11s"::formatted)) + "\n";
  }
}
