package dev.ferrers.cli.text;

import dev.ferrers.Codecs;
import java.util.HexFormat;
import java.util.UUID;

/** A UUID. {@link UUID#fromString} is not used, as it pads and cuts groups of the wrong length. */
final class UuidForm extends CodecForm<UUID> {
  private static final int DIGITS = 32;
  private static final int HYPHENATED_LENGTH = 36;
  private static final HexForm BYTES = new HexForm("uuid", DIGITS / 2);

  UuidForm() {
    super(Codecs.uuids());
  }

  @Override
  UUID read(String text, Spelling spelling) {
    String uuid = text.strip();
    if (uuid.startsWith("{") && uuid.endsWith("}")) {
      uuid = uuid.substring(1, uuid.length() - 1);
    }
    String digits = isHyphenated(uuid) ? uuid.replace("-", "") : uuid;
    if (digits.length() != DIGITS || !HexForm.isHex(digits)) {
      throw new BadTextException(
          text, "is not a UUID, such as 123e4567-e89b-12d3-a456-426614174000");
    }
    return new UUID(
        HexFormat.fromHexDigitsToLong(digits, 0, DIGITS / 2),
        HexFormat.fromHexDigitsToLong(digits, DIGITS / 2, DIGITS));
  }

  @Override
  public boolean resembles(String text) {
    return BYTES.resembles(text.replace("-", ""));
  }

  @Override
  public Prefix prefix(String text, Spelling spelling) {
    return BYTES.prefix(text.replace("-", ""), spelling);
  }

  private static boolean isHyphenated(String uuid) {
    return uuid.length() == HYPHENATED_LENGTH
        && uuid.charAt(8) == '-'
        && uuid.charAt(13) == '-'
        && uuid.charAt(18) == '-'
        && uuid.charAt(23) == '-';
  }
}
