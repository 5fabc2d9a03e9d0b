package dev.ferrers.bench.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyFileTest {
  @TempDir Path folder;

  private long[] read(String text) throws IOException {
    return KeyFile.read(Files.writeString(folder.resolve("keys.csv"), text));
  }

  @Test
  void takesTheFirstColumnWithOrWithoutAHeader() throws IOException {
    assertThat(read("first,last\r\n5,6\r\n\r\n\"-3\";x\r\n")).containsExactly(5, -3);
    assertThat(read("\uFEFF5\n 7\t8")).containsExactly(5, 7);
  }

  @Test
  void refusesWhatIsNotAKey() {
    assertThatIOException().isThrownBy(() -> read("1.5\n2")).withMessageContaining("line 1: '1.5'");
    assertThatIOException().isThrownBy(() -> read("key\n")).withMessageContaining("no keys");
  }

  @Test
  void aDatasetSortsKeysAndDropsDuplicates() throws IOException {
    Dataset data = Dataset.create(folder, read("5\n-3\n5\n"));
    assertThat(new long[] {data.size(), data.key(0), data.key(1)}).containsExactly(2, -3, 5);
  }

  @Test
  void readsIpv6BlocksAsTheirFirstAddresses() throws IOException {
    Path file = Files.writeString(folder.resolve("v6.csv"), "block,country\nfe80::/10,X\n::1\n");
    Records entries = KeyFile.addresses(file, folder.resolve("data")).entries();
    assertThat(entries.next()).asHexString().isEqualTo("0".repeat(31) + "1");
    assertThat(entries.next()).asHexString().isEqualTo("FE80" + "0".repeat(28));
    Files.writeString(file, "::1\n10.0.0.0/8\n");
    assertThatIOException()
        .isThrownBy(() -> KeyFile.addresses(file, folder.resolve("other")))
        .withMessageContaining("line 2");
  }

  @Test
  void computedKeysAscendAndAreNeverFresh() throws IOException {
    Dataset data = Dataset.computed(folder, 1_000_000_000);
    for (int rank = data.size() - 1; rank > 0; rank -= 99_991) {
      assertThat(data.key(rank)).isEven().isGreaterThan(data.key(rank - 1));
    }
    assertThat(data.key(0)).isLessThan(Long.MIN_VALUE / 100 * 99);
    assertThat(data.key(data.size() - 1)).isGreaterThan(Long.MAX_VALUE / 100 * 99);
  }
}
