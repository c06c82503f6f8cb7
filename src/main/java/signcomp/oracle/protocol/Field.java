package signcomp.oracle.protocol;

/**
 * One argument of an operation. Its shape drives validation, random cases and shrinking.
 *
 * @param shape one letter per index, such as "nm" for an n×m matrix; equal letters mean equal sizes
 * @param low the least value that a random case draws
 * @param high the greatest
 */
record Field(String name, Type type, String shape, double low, double high, boolean optional) {
  /** What the entries are. */
  enum Type {
    REAL,
    /** Reals that do not decrease along the first index; a random case draws the steps. */
    RISING,
    INTEGER,
    SIGN
  }

  static Field real(String name, String shape, double low, double high) {
    return new Field(name, Type.REAL, shape, low, high, false);
  }

  static Field rising(String name, String shape, double largestStep) {
    return new Field(name, Type.RISING, shape, 0, largestStep, false);
  }

  static Field integer(String name, String shape, int low, int high) {
    return new Field(name, Type.INTEGER, shape, low, high, false);
  }

  static Field signs(String name, String shape) {
    return new Field(name, Type.SIGN, shape, -1, 1, false);
  }

  Field orAbsent() {
    return new Field(name, type, shape, low, high, true);
  }

  boolean isReal() {
    return type == Type.REAL || type == Type.RISING;
  }
}
