package signcomp.expression;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A thread-safe cache that keeps the values used last. */
public final class RecentCache<K, V> {
  private final int capacity;
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);

  /** A cache of at most {@code capacity} values. */
  public RecentCache(int capacity) {
    this.capacity = capacity;
  }

  /** The value kept for {@code key}, or a new one. Two threads may both make it. */
  public V get(K key, Supplier<V> maker) {
    synchronized (entries) {
      V known = entries.get(key);
      if (known != null) {
        return known;
      }
    }
    V made = maker.get();
    synchronized (entries) {
      entries.put(key, made);
      if (entries.size() > capacity) {
        entries.remove(entries.keySet().iterator().next());
      }
    }
    return made;
  }
}
