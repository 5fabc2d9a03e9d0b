package dev.ferrers.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's lemmas and tables. Each seed is in the test's name or its failure message. */
class PaperFiguresTest {
  /** Inserts even keys, so that every odd key is absent. */
  private static HeapLattice random(int entries, long seed) {
    HeapLattice lattice = new HeapLattice();
    new SplittableRandom(seed)
        .longs()
        .map(key -> key & ~1L)
        .limit(entries)
        .forEach(lattice::insert);
    return lattice;
  }

  private static int comparisons(Lattice lattice, long key) {
    int[] count = {0};
    SearchLds.search(lattice, HeapLattice.slice(key), (diagonal, column) -> count[0]++);
    return count[0];
  }

  @ParameterizedTest(name = "{0} entries, which is also the seed")
  @ValueSource(ints = {1, 2, 3, 8, 55, 56, 700, 1275})
  void searchLdsMakesTheComparisonsOfTheLemma(int entries) {
    HeapLattice lattice = random(entries, entries);
    long h = lattice.h();
    long k = lattice.k();
    long total = 0;
    for (long key : lattice.keys()) {
      assertThat(comparisons(lattice, key - 1)).isEqualTo(h + 1);
      assertThat(comparisons(lattice, key + 1)).isEqualTo(h + 1);
      assertThat((long) comparisons(lattice, key)).isLessThanOrEqualTo(h);
      total += comparisons(lattice, key);
    }
    assertThat(total * (3 * h * h - 3 * h + 6 * k))
        .isEqualTo(entries * (2 * h * h * h - 2 * h + 3 * k * k + 3 * k));
  }

  @Test
  void thePapersBoundOnTheJumpFactorIsOneTooLow() {
    HeapLattice lattice = HeapLattice.of(2, 4, 8, 14, 18, 20, 24, 30, 50, 54, 34, 46, 52);
    assertThat(List.of(lattice.h(), lattice.alpha())).containsExactly(5, 4);
    assertThat(lattice.path(35).movements()).isEqualTo("dDdDd");
    assertThat(lattice.path(35).jumpFactor()).isEqualTo(2 * 5 - 2 * 4 + 3);
  }

  @Test
  void theCorrectedBoundHoldsAtEveryStepOfSorting() {
    for (int seed = 1; seed <= 150; seed++) {
      HeapLattice lattice = random(seed, seed);
      do {
        int bound = Math.max(4, 2 * lattice.h() - 2 * lattice.alpha() + 3);
        int presentBound = lattice.isSorted() ? 2 : bound;
        int worstPresent = 0;
        int worstAbsent = 0;
        for (long key : lattice.keys()) {
          worstPresent = Math.max(worstPresent, lattice.path(key).jumpFactor());
          worstAbsent = Math.max(worstAbsent, lattice.path(key - 1).jumpFactor());
          worstAbsent = Math.max(worstAbsent, lattice.path(key + 1).jumpFactor());
        }
        assertThat(worstPresent).as("seed %d", seed).isLessThanOrEqualTo(presentBound);
        assertThat(worstAbsent).as("seed %d", seed).isLessThanOrEqualTo(bound);
      } while (SortLds.sort(lattice));
    }
  }

  @ParameterizedTest(name = "h={0}, seeds 1 to {1}")
  @CsvSource({"100, 20, 7.26, 3.53, 2.38, 1.96", "500, 1, 29.53, 10.22, 4.26, 1.99"})
  void meanJumpFactorsMatchTheTableByBeta(
      int h, int seeds, double at80, double at90, double at95, double at100) {
    int[] percents = {80, 90, 95, 100};
    double[] published = {at80, at90, at95, at100};
    double[] measured = new double[percents.length];
    for (int seed = 1; seed <= seeds; seed++) {
      HeapLattice lattice = random(h * (h + 1) / 2, seed);
      for (int i = 0; i < percents.length; i++) {
        while (100 * lattice.alpha() < percents[i] * h) {
          SortLds.sort(lattice);
        }
        measured[i] += SearchPath.meanJumpFactor(lattice, Integer.MAX_VALUE) / seeds;
      }
    }
    for (int i = 0; i < percents.length; i++) {
      assertThat(measured[i]).isCloseTo(published[i], withinPercentage(3));
    }
  }

  @Test
  void theHybridSearchJumpsOnlyAboveNineTenths() {
    HeapLattice lattice = random(20 * 21 / 2, 7);
    do {
      List<Integer> hybrid = new ArrayList<>();
      List<Integer> chosen = new ArrayList<>();
      HybridSearch.search(lattice, HeapLattice.slice(1), (d, j) -> hybrid.add(100 * d + j));
      Trace trace = (d, j) -> chosen.add(100 * d + j);
      if (lattice.alpha() > 18) {
        JumpSearchLds.search(lattice, HeapLattice.slice(1), Jump.BINARY, trace);
      } else {
        SearchLds.search(lattice, HeapLattice.slice(1), trace);
      }
      assertThat(hybrid).isEqualTo(chosen);
    } while (SortLds.sort(lattice));
  }
}
