package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.format.Frame;
import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import net.jpountz.lz4.LZ4Factory;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A host application may bring org.lz4:lz4-java, whose classes then stand in for its fork's. */
class OldLz4Test {
  /** The build copies it there. */
  private static final Path OLD_JAR = Path.of("target", "old-libraries", "lz4-java.jar");

  private static final int ENTRIES = 10_000;

  @TempDir Path home;

  /** Makes one commit, large enough to be compressed, and leaves a copy with it in the log. */
  public static final class Write implements Function<Path, Path> {
    @Override
    public Path apply(Path home) {
      Path live = home.resolve("live");
      try (LongIndex index = LongIndex.open(live)) {
        LongBatch batch = index.batch();
        LongStream.range(0, ENTRIES).forEach(key -> batch.put(key, -key));
        batch.commit();
        Path copy = Files.createDirectory(home.resolve("copy"));
        for (String name : live.toFile().list((directory, name) -> !name.equals("lock"))) {
          Files.copy(live.resolve(name), copy.resolve(name));
        }
        return copy;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Replays the log, and counts the entries that are right. */
  public static final class Read implements Function<Path, Long> {
    @Override
    public Long apply(Path path) {
      try (LongIndex index = LongIndex.open(path)) {
        return LongStream.range(0, ENTRIES).filter(k -> index.getOrDefault(k, 1) == -k).count();
      }
    }
  }

  /** Decodes a frame into an array that holds the bytes of an earlier one. */
  public static final class Decode implements Function<byte[], byte[]> {
    @Override
    public byte[] apply(byte[] frame) {
      byte[] raw = new byte[Frame.rawLength(frame, 0)];
      Arrays.fill(raw, (byte) 7);
      Frame.decode(frame, 0, raw);
      return raw;
    }
  }

  @Test
  void eachLibraryReplaysTheLogThatTheOtherCompressed() throws Exception {
    Path byOld = inHost(Write.class, Files.createDirectory(home.resolve("old")));
    Path byNew = new Write().apply(Files.createDirectory(home.resolve("new")));
    for (Path index : List.of(byOld, byNew)) {
      try (LongIndex logged = LongIndex.openReadOnly(index)) {
        assertThat(logged.stats().logBytes()).isBetween(1000L, 16L * ENTRIES);
      }
    }
    assertThat(new Read().apply(byOld)).isEqualTo(ENTRIES);
    assertThat(inHost(Read.class, byNew)).isEqualTo(ENTRIES);
  }

  @Test
  void aMatchAtDistanceZeroNeverBringsBackAnEarlierFrame() throws Exception {
    byte[] frame = HexFormat.of().parseHex("30001200" + "1f41000010" + "c0" + "42".repeat(12));
    assertThat(inHost(Decode.class, frame)).hasSize(48).doesNotContain(7);
    assertThat(new Decode().apply(frame)).hasSize(48).doesNotContain(7);
  }

  @SuppressWarnings("unchecked")
  private static <T, R> R inHost(Class<? extends Function<T, R>> action, T input) throws Exception {
    URL old = OLD_JAR.toUri().toURL();
    URL[] classPath = {
      old,
      source(action),
      source(Memory.class),
      source(LongIndex.class),
      source(Frame.class),
      source(DirectBuffer.class)
    };
    try (URLClassLoader host =
        new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader())) {
      assertThat(source(host.loadClass(LZ4Factory.class.getName())).toURI()).isEqualTo(old.toURI());
      Object instance = host.loadClass(action.getName()).getConstructor().newInstance();
      return ((Function<T, R>) instance).apply(input);
    }
  }

  private static URL source(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
