package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What both back ends must do alike. */
class NativeMemoryTest {
  @ParameterizedTest
  @ValueSource(ints = {8, 63, 64, 65, 4096, 262_144, 262_145})
  void aBlockHasItsExactBoundsAndNoneOnceFreed(int bytes) {
    Memory memory = NativeMemory.allocate(bytes);
    memory.putLong(bytes - Long.BYTES, 0x0807060504030201L);
    assertThat(memory.getByte(bytes - 1)).isEqualTo((byte) 8);
    assertThat(memory.getInt(bytes - Long.BYTES)).isEqualTo(0x04030201);
    for (int outside : new int[] {-1, bytes - Long.BYTES + 1, Integer.MAX_VALUE}) {
      assertThatThrownBy(() -> memory.putLong(outside, 0))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
    NativeMemory.free(memory);
    NativeMemory.free(memory);
    assertThatThrownBy(() -> memory.getByte(0)).isInstanceOf(IndexOutOfBoundsException.class);

    Memory again = NativeMemory.allocateZeroed(bytes);
    assertThat(contents(again)).containsOnly(0);
    NativeMemory.free(again);
  }

  @Test
  void freeingLeavesAloneWhatWasNotAllocated() {
    for (Memory memory :
        List.of(new Memory(new byte[9]), new Memory(ByteBuffer.allocateDirect(9)))) {
      memory.putInt(1, 0x04030201);
      NativeMemory.free(memory);
      assertThat(memory.getLong(1)).isEqualTo(0x04030201);
      assertThat(contents(memory)).containsExactly(0, 1, 2, 3, 4, 0, 0, 0, 0);
    }
  }

  @Test
  void blocksOfManyThreadsNeverOverlap() {
    long seed = System.nanoTime();
    Threads.inParallel(
        4,
        thread -> {
          Random random = new Random(seed + thread);
          List<Memory> blocks = new ArrayList<>();
          List<byte[]> expected = new ArrayList<>();
          for (int step = 0; step < 4000 || !blocks.isEmpty(); step++) {
            if (step < 4000 && (blocks.isEmpty() || random.nextInt(3) > 0)) {
              byte[] bytes = new byte[random.nextInt(1 << random.nextInt(20)) % 300_000];
              Arrays.fill(bytes, (byte) random.nextInt());
              Memory block = NativeMemory.allocate(bytes.length);
              block.putBytes(0, bytes, 0, bytes.length);
              blocks.add(block);
              expected.add(bytes);
            } else {
              int chosen = random.nextInt(blocks.size());
              Memory block = blocks.remove(chosen);
              assertThat(Arrays.mismatch(contents(block), expected.remove(chosen)))
                  .as("seed %d", seed)
                  .isEqualTo(-1);
              NativeMemory.free(block);
            }
          }
        });
  }

  @Test
  void freedBlocksGoBackToTheSystemAndNoJvmLimitCountsThem() throws Exception {
    List<String> flags =
        List.of("-XX:NativeMemoryTracking=summary", "-Xmx32m", "-XX:MaxDirectMemorySize=1m");
    List<String> kibibytes = ChildJvm.output(ChildJvm.of(flags, Churn.class.getName()));
    assertThat(Long.parseLong(kibibytes.get(0))).isGreaterThan(90 << 10);
    assertThat(Long.parseLong(kibibytes.get(1))).isLessThan(10 << 10);
  }

  @Test
  void boundsHoldWhereTheHostHasTurnedAgronasChecksOff() throws Exception {
    List<String> flags = List.of("-Dagrona.disable.bounds.checks=true");
    assertThat(ChildJvm.output(ChildJvm.of(flags, Overstep.class.getName())))
        .hasSize(14)
        .containsOnly("refused");
  }

  /** Makes each kind of access one byte too far. */
  static final class Overstep {
    public static void main(String[] arguments) {
      Memory memory = new Memory(ByteBuffer.allocateDirect(64).slice(0, 16));
      Memory larger = new Memory(new byte[64]);
      List<Runnable> accesses =
          List.of(
              () -> memory.getLong(9),
              () -> memory.putLong(9, 0),
              () -> memory.getLongAcquire(16),
              () -> memory.putLongRelease(16, 0),
              () -> memory.getInt(13),
              () -> memory.putInt(13, 0),
              () -> memory.getByte(16),
              () -> memory.getBytes(1, new byte[16], 0, 16),
              () -> memory.getBytes(0, new byte[1], 0, 2),
              () -> memory.putBytes(1, new byte[16], 0, 16),
              () -> memory.putBytes(0, new byte[1], 0, 2),
              () -> memory.putBytes(1, larger, 0, 16),
              () -> larger.putBytes(0, memory, 1, 16),
              () -> memory.zero(1, 16));
      for (Runnable access : accesses) {
        try {
          access.run();
          System.out.println("made");
        } catch (IndexOutOfBoundsException e) {
          System.out.println("refused");
        }
      }
    }
  }

  /** Prints the JVM's own count of native memory, with many blocks and after freeing them. */
  static final class Churn {
    public static void main(String[] arguments) throws JMException {
      List<Memory> blocks = new ArrayList<>();
      for (int i = 0; i < 2000; i++) {
        blocks.add(NativeMemory.allocate(1 << (i % 20)));
      }
      printTracked();
      Collections.shuffle(blocks, new Random(1));
      blocks.forEach(NativeMemory::free);
      printTracked();
    }

    private static void printTracked() throws JMException {
      Object summary =
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "vmNativeMemory",
                  new Object[] {new String[] {"summary"}},
                  new String[] {String[].class.getName()});
      Matcher other = Pattern.compile("Other \\(reserved=(\\d+)KB").matcher(summary.toString());
      System.out.println(other.find() ? other.group(1) : "0");
    }
  }

  private static byte[] contents(Memory memory) {
    byte[] bytes = new byte[memory.capacity()];
    memory.getBytes(0, bytes, 0, bytes.length);
    return bytes;
  }
}
