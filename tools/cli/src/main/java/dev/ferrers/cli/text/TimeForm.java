package dev.ferrers.cli.text;

import dev.ferrers.Codec;
import dev.ferrers.Codecs;
import dev.ferrers.cli.text.Spelling.DateOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;

/** A date or a timestamp: in ISO's form coming out, and in any {@link WrittenTime} going in. */
abstract class TimeForm<T> extends CodecForm<T> {
  static final TextForm DATE =
      new TimeForm<LocalDate>(Codecs.dates()) {
        @Override
        LocalDate read(String text, Spelling spelling) {
          WrittenTime time = WrittenTime.parse(text, spelling.dateOrder());
          if (!time.local().toLocalTime().equals(LocalTime.MIDNIGHT)
              || (time.offset() != null && !time.offset().equals(ZoneOffset.UTC))) {
            throw new BadTextException(
                text, "has a time, which a date would lose; the type timestamp keeps it");
          }
          return time.local().toLocalDate();
        }
      };

  static final TextForm TIMESTAMP =
      new TimeForm<Instant>(Codecs.timestamps()) {
        @Override
        Instant read(String text, Spelling spelling) {
          // An instant reaches a year further each way than a date does.
          if (text.startsWith("1000000000-", 1)) {
            try {
              return Instant.parse(text);
            } catch (DateTimeParseException e) {
              throw new BadTextException(text, "is outside the range of a timestamp");
            }
          }
          return WrittenTime.parse(text, spelling.dateOrder()).instant(spelling.zone());
        }
      };

  private TimeForm(Codec<T> codec) {
    super(codec);
  }

  @Override
  public Spelling learn(String text, Spelling spelling) {
    return spelling.dateOrder() == DateOrder.OPEN
        ? spelling.with(WrittenTime.orderOf(text))
        : spelling;
  }

  @Override
  public boolean isUndecided(String text, Spelling spelling) {
    return spelling.dateOrder() == DateOrder.OPEN && WrittenTime.needsOrder(text);
  }

  @Override
  public boolean isTime() {
    return true;
  }

  @Override
  public boolean resembles(String text) {
    return super.resembles(text) || text.matches("\\p{L}+\\.? \\d{1,2},? \\d{2,4}.*");
  }
}
