package dev.ferrers.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys and file names that look like options. */
class ArgumentsTest {
  @TempDir Path index;

  @ParameterizedTest
  @ValueSource(strings = {"-hello", "-h", "--to", "--to=x", "--", "-", "a=b", "'a'", "scan"})
  void anythingIsAValueAfterAnEqualsSign(String key) {
    Cli.run("put", index, "--key-type", "text:8", "--", key, 1).succeeds();
    assertThat(Cli.run("scan", index, "--from=" + key).succeeds()).isEqualTo(key + ",1\n");
    assertThat(Cli.run("scan", index, "--to=" + key).succeeds()).isEmpty();
  }

  @Test
  void aSeparateValueMayStartWithADashUnlessItIsAnOption() {
    Cli.run("put", index, "--key-type", "text:8", "--", "-hello", 1).succeeds();
    assertThat(Cli.run("count", index, "--from", "-hello").succeeds()).isEqualTo("1\n");
    assertThat(Cli.run("delete", index, "--from", "--to", "z").fails(2)).contains("--from=--to");
    assertThat(Cli.run("delete", index, "--from", "--").fails(2)).contains("--from=--");
  }

  @Test
  void aNegatedOptionIsAKnownOne() {
    assertThat(Cli.run("load", index, "-5x", "--no-header").fails(2)).endsWith("-5x: no such file");
  }
}
