package dev.ferrers.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Made-up words, of which a few are common and most are rare, and the keys built of them. */
final class Vocabulary {
  private static final int WORDS = 50_000;
  private static final int HOSTS = 20_000;
  private static final int MAIL_DOMAINS = 5_000;
  private static final List<String> ENDINGS = List.of(".com", ".org", ".net", ".de", ".io", ".fr");

  private final SplittableRandom random;
  private final String[] words = new String[WORDS];

  Vocabulary(SplittableRandom random) {
    this.random = random;
    Arrays.setAll(words, unused -> invent());
  }

  /** Returns, for example, {@code https://www.kotabe.org/rime/sadolu/punek-48213.html}. */
  byte[] url() {
    int host = popular(HOSTS);
    StringBuilder url = new StringBuilder("https://www.").append(domain(host));
    for (int depth = 1 + random.nextInt(3); depth > 0; depth--) {
      url.append('/').append(words[(31 * host + 7 * depth + popular(30)) % WORDS]);
    }
    url.append('/').append(word()).append('-').append(random.nextInt(1_000_000));
    return url.append(host % 2 == 0 ? ".html" : "").toString().getBytes(UTF_8);
  }

  /** Returns, for example, {@code sadolu.punek82@kotabe.com}. */
  byte[] email() {
    String number = random.nextBoolean() ? "" : String.valueOf(random.nextInt(100));
    String name = words[popular(WORDS / 10)] + "." + word() + number;
    return (name + "@" + domain(popular(MAIL_DOMAINS))).getBytes(UTF_8);
  }

  private String domain(int number) {
    return words[WORDS - 1 - number] + ENDINGS.get(number % ENDINGS.size());
  }

  private String word() {
    return words[popular(WORDS)];
  }

  /** Draws a number below a bound by Zipf's law. */
  private int popular(int bound) {
    return (int) Math.pow(bound, random.nextDouble()) - 1;
  }

  private String invent() {
    StringBuilder word = new StringBuilder();
    for (int length = 4 + random.nextInt(7); word.length() < length; ) {
      String letters = word.length() % 2 == 0 ? "bcdfghjklmnprstvwz" : "aeiou";
      word.append(letters.charAt(random.nextInt(letters.length())));
    }
    return word.toString();
  }
}
