package dev.ferrers.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.format.Geometry;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvariantsTest {
  /** The keys that the paper's walls would have taken, and their neighbours. */
  private static final long[] EXTREMES = {
    0, -1, 1, Long.MIN_VALUE, Long.MIN_VALUE + 1, Long.MAX_VALUE, Long.MAX_VALUE - 1
  };

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void orderAndAlphaHoldThroughInsertsDeletesAndSortCalls(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    HeapLattice lattice = new HeapLattice();
    TreeSet<Long> model = new TreeSet<>();
    for (int step = 0; step < 1500; step++) {
      long key =
          random.nextInt(5) == 0
              ? EXTREMES[random.nextInt(EXTREMES.length)]
              : random.nextLong(-20 * seed, 20 * seed);
      if (random.nextInt(4) == 0) {
        for (int calls = random.nextInt(40); calls > 0; calls--) {
          SortLds.sort(lattice);
        }
      } else if (model.add(key)) {
        lattice.insert(key);
      } else {
        model.remove(key);
        lattice.delete(key);
      }
      assertOrdered(lattice);
      assertThat(lattice.alpha()).isEqualTo(alphaByDefinition(lattice));
      assertThat(lattice.entries()).isEqualTo(model.size());
      assertSearchesAgree(lattice, key, model.contains(key));
    }
    while (SortLds.sort(lattice)) {
      assertOrdered(lattice);
    }
    assertThat(lattice.keys()).containsExactly(model.stream().mapToLong(key -> key).toArray());
  }

  private static void assertOrdered(Lattice lattice) {
    boolean ordered = true;
    for (int d = Geometry.FIRST_DIAGONAL; d <= lattice.outerDiagonal(); d++) {
      for (int j = Geometry.FIRST_COLUMN; j <= lattice.lastColumn(d); j++) {
        long key = lattice.word(Geometry.cell(d, j), 0);
        ordered &= j == Geometry.FIRST_COLUMN || lattice.word(Geometry.cell(d, j - 1), 0) < key;
        ordered &= j == d - 1 || lattice.word(Geometry.cell(d - 1, j), 0) < key;
      }
    }
    assertThat(ordered).as("%s", lattice).isTrue();
  }

  private static int alphaByDefinition(HeapLattice lattice) {
    long[] keys = lattice.keys();
    for (int i = 1; i < keys.length; i++) {
      if (keys[i] < keys[i - 1]) {
        return Geometry.diagonalOfOrdinal(i) - Geometry.FIRST_DIAGONAL;
      }
    }
    return lattice.h();
  }

  private static void assertSearchesAgree(Lattice lattice, long key, boolean present) {
    long cell = SearchLds.search(lattice, HeapLattice.slice(key), Trace.NONE);
    assertThat(cell != Lattice.ABSENT && lattice.word(cell, 0) == key).isEqualTo(present);
    assertThat(
            List.of(
                JumpSearchLds.search(lattice, HeapLattice.slice(key), Jump.BINARY, Trace.NONE),
                JumpSearchLds.search(lattice, HeapLattice.slice(key), Jump.GALLOPING, Trace.NONE),
                HybridSearch.search(lattice, HeapLattice.slice(key), Trace.NONE)))
        .containsOnly(cell);
  }
}
