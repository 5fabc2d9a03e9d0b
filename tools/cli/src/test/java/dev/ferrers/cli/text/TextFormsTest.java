package dev.ferrers.cli.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          long | -9223372036854775808 | -9223372036854775808
          long | 9223372036854775807 | 9223372036854775807
          long | 9007199254740993.0 | 9007199254740993
          long | +007 | 7
          long | −5 | -5
          long | 12.0 | 12
          long | 12,00 | 12
          long | 2e3 | 2000
          long | 2.5E+3 | 2500
          long | 1e+06 | 1000000
          long | 1e18 | 1000000000000000000
          long | 1.23456789012E+11 | 123456789012
          long | 0.00E+00 | 0
          uuid | {123E4567-E89B-12D3-A456-426614174000} | 123e4567-e89b-12d3-a456-426614174000
          uuid | ffffffffe89b12d3a456426614174000 | ffffffff-e89b-12d3-a456-426614174000
          long | 1,234,567 | 1234567
          long | 1’234 | 1234
          long | (12) | -12
          long | １２- | -12
          ulong | 18446744073709551615 | 18446744073709551615
          ulong | 0xFFFFFFFFFFFFFFFE | 18446744073709551614
          double | -0 | -0.0
          double | .5e1 | 5.0
          double | 0,125 | 0.125
          double | 1.234 | 1.234
          double | 1,234.5 | 1234.5
          double | 1 234,5 | 1234.5
          double | 1000000000000000000 | 1.0E18
          double | -inf | -Infinity
          double | nan | NaN
          date | 31.01.2020 | 2020-01-31
          date | 01.02.2020 | 2020-02-01
          date | 1/31/2020 0:00 | 2020-01-31
          date | 2020/1/31 | 2020-01-31
          date | 20200131 | 2020-01-31
          date | 31-Jan-2020 | 2020-01-31
          date | September 1, 2020 | 2020-09-01
          timestamp | 2020-01-31 | 2020-01-31T00:00:00Z
          timestamp | 2020-01-31 10:00:00,5 +0530 | 2020-01-31T04:30:00.500Z
          timestamp | 2020-01-31t10:00:00.1234567890z | 2020-01-31T10:00:00.123456789Z
          timestamp | 20200131T100001-05 | 2020-01-31T15:00:01Z
          timestamp | 2020-01-31T10:00+01:00[Europe/Paris] | 2020-01-31T09:00:00Z
          timestamp | 1/31/2020 12:05 AM UTC | 2020-01-31T00:05:00Z
          timestamp | -1000000000-01-01T00:00:00Z | -1000000000-01-01T00:00:00Z
          ip | 2001:0DB8:0::1 | 2001:db8::1
          cidr | 10.0.0.1 | 10.0.0.1/32
          pair(ip,long) | ::1:2 | ::1:2
          pair(ip,ip) | \\:\\:1:10.0.0.1 | \\:\\:1:10.0.0.1
          hex:2 | 0xAbCd | abcd
          hex:2 | 12e3 | 12e3
          text:4 | 😀 | 😀
          pair(long,text:4) | -1:a\\:\\\\ | -1:a\\:\\\\
          pair(pair(long,hex:1),long) | 1:FF:2e1 | 1:ff:20
          """)
  void readsEachSpelling(String type, String text, String canonical) {
    TextForm form = TextForms.builtIn(type).orElseThrow();
    assertThat(form.format(form.parse(text, Spelling.OPEN))).isEqualTo(canonical);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          long | 1.5 | not a whole number
          long | 1e-1 | not a whole number
          long | - | not a whole number
          long | 0x10 | not a whole number
          long | 1e999999999 | not a whole number
          long | 9223372036854775808 | outside the range
          long | -9223372036854775809 | outside the range
          long | 18446744073709551617 | outside the range
          long | 1e9999 | outside the range
          long | 1.23457E+18 | lost digits
          long | 1E+18 | lost digits
          long | 1.23457e+06 | lost digits
          long | 1.000 | thousands separator
          long | 1,234 | thousands separator
          long | 192.168.100.200 | thousands separator
          long | 1 234 | thousands separator
          ulong | -1 | outside the range of a ulong, 0 to 18446744073709551615
          ulong | 18446744073709551616 | outside the range
          double | 1,234 | --decimal
          double | 1.5d | not a number
          double | 0x1p3 | not a number
          double | 1e999 | outside the range
          double | 1e-999 | outside the range
          double | 9007199254740993 | more digits than a double holds
          date | 2023-02-29 | no real date
          date | 1/2/2020 | --date-order
          date | 01.31.2020 | --date-order
          date | 1/31/20 | no century
          date | 43861 | not a date
          date | 2020-01-31T00:00+01 | would lose
          timestamp | 1580464800 | not a date or time
          timestamp | 2020-01-31T10:00:00.0000000001 | finer than a nanosecond
          timestamp | 2016-12-31T23:59:60Z | no real date
          timestamp | 2020-01-31 13:00 PM | not a date or time
          timestamp | 2020-01-31 10:00 CST | not a date or time
          ip | localhost | not an IP address
          ip | 10.0.0.0/8 | not an IP address
          cidr | 10.0.0.1/8 | the block that holds it is 10.0.0.0/8
          uuid | 1-2-3-4-5 | not a UUID
          hex:2 | abc | has 3 hex digits; hex:2 takes exactly 4
          hex:2 | abcg | is not hex
          text:2 | éa | takes 3 bytes of UTF-8, and text:2 holds 2
          pair(long,long) | 1 | is not 2 parts
          """)
  void refusesWhatWouldTakeAGuess(String type, String text, String cause) {
    TextForm form = TextForms.builtIn(type).orElseThrow();
    assertThatThrownBy(() -> form.parse(text, Spelling.OPEN))
        .isInstanceOf(BadTextException.class)
        .hasMessageContainingAll(text, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "int", "hex:0", "text:", "pair(long)", "pair(long,none)", "pair(a,"})
  void knowsNoOtherTypes(String type) {
    assertThat(TextForms.builtIn(type)).isEmpty();
  }

  @Test
  void showsBytesThatNoDateHasAsHex() {
    assertThat(TextForms.stored("date", 8).format(new byte[8])).isEqualTo("0x0000000000000000");
  }

  @Test
  void showsAUsersCodecAsHex() {
    TextForm form = TextForms.stored("pair(point,long)", 2);
    assertThat(form.typeName()).isEqualTo("pair(point,long)");
    assertThat(form.format(new byte[] {1, -1})).isEqualTo("01ff");
  }
}
