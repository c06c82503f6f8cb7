package signcomp.oracle.protocol;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import signcomp.number.Vector;
import signcomp.oracle.mistake.Ladder;
import signcomp.oracle.mistake.Laws;
import signcomp.paper.TailShift;

/** The thresholds and the cell of each channel of a sampled scheduler, under given laws. */
record SampledCells<T>(
    Laws laws, Optional<TailShift<T>> rule, List<Ladder<T>> ladders, List<Long> cells) {
  /** Starts at θ = 0, where the Lyapunov function is v. */
  static <T> SampledCells<T> start(
      Laws laws, List<Ladder<T>> ladders, RequestArguments<T> in, T v) {
    Optional<TailShift<T>> rule =
        in.has("c_M") || in.has("epsilon")
            ? Optional.of(laws.margin(in.margin()))
            : Optional.empty();
    SampledCells<T> start =
        new SampledCells<>(laws, rule, ladders, Collections.nCopies(ladders.size(), 0L));
    return laws.shiftsAtStart() ? start.shifted(i -> in.arithmetic().zero(), v, i -> true) : start;
  }

  /** After the next sample, which is a switch if any cell changes. */
  SampledCells<T> moveTo(Vector<T> theta, T v) {
    List<Long> reached = perChannel(i -> laws.cell(ladders.get(i), cells.get(i), theta.get(i)));
    return reached.equals(cells)
        ? this
        : new SampledCells<>(laws, rule, ladders, reached)
            .shifted(theta::get, v, i -> !reached.get(i).equals(cells.get(i)));
  }

  /** Θ_{k+steps} of each channel. */
  List<T> ahead(int steps) {
    return perChannel(i -> ladders.get(i).at(cells.get(i) + steps));
  }

  private SampledCells<T> shifted(IntFunction<T> theta, T v, IntPredicate crossed) {
    if (rule.isEmpty()) {
      return this;
    }
    IntFunction<Ladder<T>> moved =
        i ->
            laws.shift(
                rule.get(), ladders.get(i), cells.get(i), theta.apply(i), v, crossed.test(i));
    return new SampledCells<>(laws, rule, perChannel(moved), cells);
  }

  private <E> List<E> perChannel(IntFunction<E> value) {
    return IntStream.range(0, cells.size()).mapToObj(value).toList();
  }
}
