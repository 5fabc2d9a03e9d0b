package dev.ferrers.cli.text;

import dev.ferrers.Codec;
import dev.ferrers.cli.shell.CommandFailure;
import java.util.List;

/**
 * How one key or value type is written as text. It converts to and from the type's bytes as a codec
 * gives them, whose unsigned order is the order of keys. Parsing what was formatted gives the same
 * bytes.
 */
public interface TextForm {
  /** Returns the type's name, as an index's header records it. */
  String typeName();

  /** Returns the number of bytes in a key or value, or {@link Codec#ANY_WIDTH}. */
  int width();

  /** Tells whether all keys or values have the same number of bytes. */
  default boolean isFixedWidth() {
    return width() != Codec.ANY_WIDTH;
  }

  /**
   * Returns the bytes of the key or value that the text spells.
   *
   * @throws BadTextException if it spells none, or if reading it would take a guess
   */
  byte[] parse(String text, Spelling spelling);

  /** Parses a key that a command was given. {@code name} stands for it in an error. */
  default byte[] parseKey(String name, String text, Spelling spelling) {
    try {
      return Role.KEY.requireFits(parse(text, spelling), text);
    } catch (BadTextException e) {
      throw CommandFailure.badInput(name + " " + e.getMessage());
    }
  }

  /** Tells whether the text spells a key or value, or will once its spelling is settled. */
  default boolean reads(String text, Spelling spelling) {
    try {
      parse(text, spelling);
      return true;
    } catch (BadTextException e) {
      return isUndecided(text, spelling);
    }
  }

  /** Returns the text of a key or value, without quotes. */
  String format(byte[] bytes);

  /**
   * Tells whether the text was meant as one of these, even if it is malformed, and so is not the
   * name of a column. Free text cannot tell, and says no.
   */
  boolean resembles(String text);

  /** Returns the spelling, with whatever the text settles that it leaves open. */
  default Spelling learn(String text, Spelling spelling) {
    return spelling;
  }

  /** Tells whether another field of the file would have to show how this one is meant. */
  default boolean isUndecided(String text, Spelling spelling) {
    return false;
  }

  /** Returns the keys that start with the text, or refuses it if these keys have no prefixes. */
  default Prefix prefix(String text, Spelling spelling) {
    throw new BadTextException(
        text, "needs keys that are text, hex, uuid or pairs, not " + typeName() + "; use --from");
  }

  /** Returns the parts of a pair, with nested pairs flattened, or else just this. */
  default List<TextForm> parts() {
    return List.of(this);
  }

  /** Returns the bytes of the whole, given those of each of its {@link #parts}. */
  default byte[] join(List<byte[]> parts) {
    return parts.get(0);
  }

  /** Tells whether the text is a number, which JSON leaves unquoted. */
  default boolean isNumber() {
    return false;
  }

  /** Tells whether the text may hold any character, and so may need quotes. */
  default boolean isFreeText() {
    return false;
  }

  /**
   * Tells whether the text starts with a date, so that a time of day after a blank is part of it.
   */
  default boolean isTime() {
    return false;
  }

  /** Tells whether the empty text is a key or value. */
  default boolean mayBeEmpty() {
    return false;
  }

  /** Tells whether a field's content can show that it is not one of these. */
  default boolean isTyped() {
    return true;
  }
}
