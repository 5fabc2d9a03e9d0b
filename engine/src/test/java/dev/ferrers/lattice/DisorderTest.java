package dev.ferrers.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.format.Geometry;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The algorithms on keys that are not in lattice order, as a file with valid checksums may be. */
class DisorderTest {
  private static final String REFUSAL = "the keys are not in lattice order";

  @Test
  void anUnsortedSecondDiagonalIsRefused() {
    assertThatThrownBy(() -> HeapLattice.of(5, 1, 9).shape()).hasMessage(REFUSAL);
  }

  @Test
  void sortingRefusesAKeyThatStandsTwice() {
    HeapLattice lattice = HeapLattice.of(1, 2, 5, 5, 6, 7);
    assertThatThrownBy(() -> SortLds.sort(lattice)).hasMessage(REFUSAL);
  }

  @Test
  void changingAndSortingAnyKeysEndsInAShapeOrTheRefusal() {
    long seed = 1;
    System.out.println("Seed " + seed);
    SplittableRandom random = new SplittableRandom(seed);
    int refused = 0;
    int rounds = 2000;
    for (int round = 0; round < rounds; round++) {
      long[] keys = random.longs(random.nextInt(1, 30), 0, 200).sorted().toArray();
      for (int i = random.nextInt(4); i > 0; i--) {
        keys[random.nextInt(keys.length)] = random.nextInt(200);
      }
      HeapLattice lattice = HeapLattice.of(keys);
      try {
        lattice.insert(random.nextInt(200));
        Deletion.delete(lattice, Geometry.cellOfOrdinal(random.nextInt(keys.length)));
        for (int calls = 0; SortLds.sort(lattice); calls++) {
          assertThat(calls).isLessThan(keys.length * keys.length);
        }
        assertThat(lattice.shape().entries()).isEqualTo(keys.length);
      } catch (IllegalStateException e) {
        assertThat(e).hasMessage(REFUSAL);
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, rounds);
  }
}
