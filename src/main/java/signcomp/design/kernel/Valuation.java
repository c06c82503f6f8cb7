package signcomp.design.kernel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import signcomp.number.Arithmetic;

/** Exact values of variables, in the order in which they are shown. */
public record Valuation(Map<String, BigFraction> values) {
  public static final Valuation NONE = new Valuation(Map.of());

  public static Valuation of(List<String> names, Function<String, BigFraction> value) {
    Map<String, BigFraction> values = new LinkedHashMap<>();
    names.forEach(name -> values.put(name, value.apply(name)));
    return new Valuation(values);
  }

  public static Valuation origin(List<String> names) {
    return of(names, name -> BigFraction.ZERO);
  }

  public List<String> names() {
    return List.copyOf(values.keySet());
  }

  /** 0 for a variable that it does not have. */
  public BigFraction get(String name) {
    return values.getOrDefault(name, BigFraction.ZERO);
  }

  /** With each value replaced by a function of its name and itself. */
  public Valuation map(BiFunction<String, BigFraction, BigFraction> change) {
    return of(names(), name -> change.apply(name, get(name)));
  }

  public <T> Map<String, T> in(Arithmetic<T> a) {
    return names().stream().collect(Collectors.toMap(name -> name, name -> a.of(get(name))));
  }
}
