package ag.reproduce;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes the items of a class file. */
final class Bytes {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Bytes u1(int value) {
    out.write(value);
    return this;
  }

  Bytes u2(int value) {
    return u1(value >> 8).u1(value);
  }

  Bytes u4(int value) {
    return u2(value >> 16).u2(value);
  }

  Bytes all(byte[] bytes) {
    out.write(bytes, 0, bytes.length);
    return this;
  }

  Bytes text(String text) {
    try {
      new DataOutputStream(out).writeUTF(text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int size() {
    return out.size();
  }

  byte[] done() {
    return out.toByteArray();
  }
}
