package dev.ferrers.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Memory from shared arenas, from JDK 24 on.
 *
 * <p>Closing a shared arena interrupts every thread of the JVM for a moment. So only a large block
 * has an arena to itself. Small ones are rounded up to a power of two and cut from slabs, and a
 * slab is closed when all of its blocks are free, unless it is the only such slab of its size.
 */
final class Allocator {
  private static final int MIN_SHIFT = 6;
  private static final int MAX_SHIFT = 18;
  private static final int MAX_SLAB_BYTES = 1 << 20;
  private static final int MAX_SLAB_BLOCKS = 256;

  private static final Pool[] POOLS =
      IntStream.rangeClosed(MIN_SHIFT, MAX_SHIFT)
          .mapToObj(shift -> new Pool(1 << shift))
          .toArray(Pool[]::new);

  private Allocator() {}

  static Memory allocate(int bytes) {
    if (bytes <= 1 << MAX_SHIFT) {
      int shift = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(bytes, 1 << MIN_SHIFT) - 1);
      return POOLS[shift - MIN_SHIFT].take(bytes);
    }
    // An arena that has allocated nothing holds nothing, and need not be closed if this fails.
    Arena arena = Arena.ofShared();
    return new Memory(arena.allocate(bytes, Long.BYTES), arena::close);
  }

  /** Empties and frees what {@link #allocate} returned, or returns false for any other memory. */
  static boolean free(Memory memory) {
    Runnable release = memory.release();
    if (release == null) {
      return false;
    }
    memory.wrap(new byte[0], 0);
    release.run();
    return true;
  }

  private static final class Slab {
    final BitSet taken = new BitSet(MAX_SLAB_BLOCKS);
    final Arena arena = Arena.ofShared();
    final MemorySegment bytes;

    Slab(int length) {
      bytes = arena.allocate(length, Long.BYTES);
    }
  }

  /** The slabs of one size of block. */
  private static final class Pool {
    private final int blockBytes;
    private final int slabBlocks;

    /** Partly taken slabs, and after them at most one that is wholly free. */
    private final ArrayDeque<Slab> withRoom = new ArrayDeque<>();

    Pool(int blockBytes) {
      this.blockBytes = blockBytes;
      slabBlocks = Math.min(MAX_SLAB_BLOCKS, MAX_SLAB_BYTES / blockBytes);
    }

    synchronized Memory take(int bytes) {
      if (withRoom.isEmpty()) {
        withRoom.add(new Slab(slabBlocks * blockBytes));
      }
      Slab slab = withRoom.getFirst();
      int block = slab.taken.nextClearBit(0);
      Memory memory =
          new Memory(slab.bytes.asSlice((long) block * blockBytes, bytes), () -> give(slab, block));
      slab.taken.set(block);
      if (slab.taken.cardinality() == slabBlocks) {
        withRoom.removeFirst();
      }
      return memory;
    }

    private void give(Slab slab, int block) {
      if (!keepsAfterFreeing(slab, block)) {
        slab.arena.close();
      }
    }

    private synchronized boolean keepsAfterFreeing(Slab slab, int block) {
      if (slab.taken.cardinality() == slabBlocks) {
        withRoom.addFirst(slab);
      }
      slab.taken.clear(block);
      if (!slab.taken.isEmpty()) {
        return true;
      }
      withRoom.remove(slab);
      if (!withRoom.isEmpty() && withRoom.getLast().taken.isEmpty()) {
        return false;
      }
      withRoom.addLast(slab);
      return true;
    }
  }
}
