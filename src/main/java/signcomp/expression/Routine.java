package signcomp.expression;

/** Straight-line code over doubles, interpreted or generated. */
interface Routine {
  /** Fills {@code out}. The registers hold the constants, and are otherwise scratch space. */
  void run(double[] in, double[] out, double[] registers);
}
