package signcomp.expression;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A thread-safe cache that keeps the values used last. */
public final class RecentCache<K, V> {
  private final int capacity;
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * The value made last, which is filed only when another key comes. Hashing a record is slow the
   * first time, and many processes ask for one key alone.
   */
  private Map.@Nullable Entry<K, V> unfiled;

  /** A cache of about {@code capacity} values. */
  public RecentCache(int capacity) {
    this.capacity = capacity;
  }

  /** The value kept for {@code key}, or a new one. Two threads may both make it. */
  @SuppressWarnings("ReferenceEquality") // An equal key is found once the value is filed.
  public V get(K key, Supplier<V> maker) {
    synchronized (entries) {
      if (unfiled != null && unfiled.getKey() == key) {
        return unfiled.getValue();
      }
      fileAndHold(null);
      V known = entries.isEmpty() ? null : entries.get(key);
      if (known != null) {
        return known;
      }
    }
    V made = maker.get();
    synchronized (entries) {
      fileAndHold(Map.entry(key, made));
    }
    return made;
  }

  private void fileAndHold(Map.@Nullable Entry<K, V> next) {
    if (unfiled != null) {
      entries.put(unfiled.getKey(), unfiled.getValue());
    }
    if (entries.size() > capacity) {
      entries.remove(entries.keySet().iterator().next());
    }
    unfiled = next;
  }
}
