package dev.ferrers.cli.text;

import dev.ferrers.Cidr;
import dev.ferrers.Codec;
import dev.ferrers.Codecs;
import dev.ferrers.codec.IpAddresses;
import java.net.InetAddress;

/** An IP address, or a block of them. */
abstract class AddressForm<T> extends CodecForm<T> {
  static final TextForm IP =
      new AddressForm<InetAddress>(Codecs.ips()) {
        @Override
        InetAddress read(String text, Spelling spelling) {
          byte[] address = IpAddresses.parse(text.strip());
          if (address == null) {
            throw new BadTextException(
                text, "is not an IP address, such as 192.0.2.1 or 2001:db8::1");
          }
          return IpAddresses.of(address);
        }

        @Override
        String show(InetAddress address) {
          return IpAddresses.format(address.getAddress());
        }
      };

  static final TextForm CIDR =
      new AddressForm<Cidr>(Codecs.cidrs()) {
        @Override
        Cidr read(String text, Spelling spelling) {
          try {
            return Cidr.parse(text.strip());
          } catch (IllegalArgumentException e) {
            throw new BadTextException(text, "is not a block of addresses: " + e.getMessage());
          }
        }
      };

  private AddressForm(Codec<T> codec) {
    super(codec);
  }

  @Override
  public boolean resembles(String text) {
    return super.resembles(text) || text.matches("\\p{XDigit}*:\\p{XDigit}*:.*");
  }
}
