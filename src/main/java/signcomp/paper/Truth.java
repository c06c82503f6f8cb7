package signcomp.paper;

/** Whether a statement holds. Expression trees and overlapping intervals leave it unknown. */
public enum Truth {
  TRUE,
  FALSE,
  UNKNOWN
}
