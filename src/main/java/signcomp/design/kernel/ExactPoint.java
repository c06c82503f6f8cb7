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
public record ExactPoint(Map<String, BigFraction> values) {
  public static final ExactPoint NONE = new ExactPoint(Map.of());

  public static ExactPoint of(List<String> names, Function<String, BigFraction> value) {
    Map<String, BigFraction> values = new LinkedHashMap<>();
    names.forEach(name -> values.put(name, value.apply(name)));
    return new ExactPoint(values);
  }

  public static ExactPoint origin(List<String> names) {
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
  public ExactPoint map(BiFunction<String, BigFraction, BigFraction> change) {
    return of(names(), name -> change.apply(name, get(name)));
  }

  public <T> Map<String, T> in(Arithmetic<T> a) {
    return names().stream().collect(Collectors.toMap(name -> name, name -> a.of(get(name))));
  }
}
