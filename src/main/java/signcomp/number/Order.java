package signcomp.number;

import org.checkerframework.dataflow.qual.SideEffectFree;

/** How two numbers compare. Expression trees and overlapping intervals give {@link #UNKNOWN}. */
public enum Order {
  LESS,
  EQUAL,
  GREATER,
  UNKNOWN;

  /** The order that a {@code compareTo} result stands for. */
  @SideEffectFree
  public static Order of(int comparison) {
    return comparison < 0 ? LESS : comparison > 0 ? GREATER : EQUAL;
  }
}
