package dev.ferrers.fuzz.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the engine calls before each allocation, once a {@link WatchingLoader} has loaded it. */
public final class Allocations {
  /** The site of every allocation outside the heap. */
  static final String NATIVE = "native memory";

  /** The number of no allocation. */
  static final int NONE = -1;

  /** An error of the test's own making. */
  private static final class Refused extends OutOfMemoryError {
    private static final long serialVersionUID = 1L;

    Refused(String site) {
      super(site);
    }
  }

  private static @Nullable List<String> sites;
  private static int failing;

  private Allocations() {}

  public static void before(String site) {
    if (sites != null && sites.add(site) && sites.size() - 1 == failing) {
      throw new Refused(site);
    }
  }

  /** Runs work whose allocation of some number fails, and returns the site of each that it made. */
  static List<String> watch(int failingNumber, Runnable work) {
    List<String> seen = new ArrayList<>();
    sites = seen;
    failing = failingNumber;
    try {
      work.run();
    } catch (Refused expected) {
      // What matters is the state that it leaves.
    } finally {
      sites = null;
    }
    return seen;
  }
}
