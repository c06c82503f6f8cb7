package signcomp.audit.property;

/** Something that the ledger runs. The same seed gives the same result. */
@FunctionalInterface
public interface Check {
  /** Runs it; any thread may call this. */
  Result run(long seed);
}
