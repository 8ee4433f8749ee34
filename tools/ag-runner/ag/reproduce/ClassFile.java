package ag.reproduce;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A class file, taken apart as far as its methods. See chapter 4 of the JVM's specification. */
final class ClassFile {
  /** A field or a method. */
  static final class Member {
    int access;
    int name;
    int descriptor;
    /** By the constant that names each. */
    final Map<Integer, byte[]> attributes = new HashMap<>();
  }

  private static final int UTF8 = 1;
  private static final int INTEGER = 3;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int STRING = 8;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;
  /** The length of each kind of constant but UTF8, by its tag. */
  private static final int[] LENGTHS =
      {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

  final int thisClass;
  final boolean isInterface;
  final List<Member> methods = new ArrayList<>();

  private final byte[] header;
  /** Each with its tag. The slot after a long or a double is empty, and so is the first. */
  private final List<byte[]> constants = new ArrayList<>();
  private final Map<ByteBuffer, Integer> added = new HashMap<>();
  private final byte[] beforeMethods;
  private final byte[] afterMethods;

  ClassFile(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    header = take(in, 8);
    constants.add(new byte[0]);
    for (int count = in.getChar(); constants.size() < count; ) {
      int tag = in.get(in.position());
      constants.add(take(in, 1 + (tag == UTF8 ? 2 + in.getChar(in.position() + 1) : LENGTHS[tag])));
      if (tag == LONG || tag == DOUBLE) {
        constants.add(new byte[0]);
      }
    }
    int start = in.position();
    isInterface = java.lang.reflect.Modifier.isInterface(in.getChar());
    thisClass = in.getChar();
    in.getChar();
    take(in, 2 * in.getChar());
    readMembers(in, new ArrayList<>());
    beforeMethods = Arrays.copyOfRange(bytes, start, in.position());
    readMembers(in, methods);
    afterMethods = take(in, in.remaining());
  }

  static byte[] take(ByteBuffer in, int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  private static void readMembers(ByteBuffer in, List<Member> members) {
    for (int count = in.getChar(); count > 0; count--) {
      Member member = new Member();
      member.access = in.getChar();
      member.name = in.getChar();
      member.descriptor = in.getChar();
      readAttributes(in, member.attributes);
      members.add(member);
    }
  }

  static void readAttributes(ByteBuffer in, Map<Integer, byte[]> attributes) {
    for (int count = in.getChar(); count > 0; count--) {
      attributes.put((int) in.getChar(), take(in, in.getInt()));
    }
  }

  static Bytes writeAttributes(Bytes out, Map<Integer, byte[]> attributes) {
    out.u2(attributes.size());
    attributes.forEach((name, data) -> out.u2(name).u4(data.length).all(data));
    return out;
  }

  /** The key of the attribute that is so named, or null. */
  Integer find(Map<Integer, byte[]> attributes, String name) {
    for (Integer key : attributes.keySet()) {
      if (text(key).equals(name)) {
        return key;
      }
    }
    return null;
  }

  String text(int index) {
    byte[] constant = constants.get(index);
    try {
      return DataInputStream.readUTF(
          new DataInputStream(new ByteArrayInputStream(constant, 1, constant.length - 1)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The index that stands in the given place of a constant. */
  private int operand(int index, int place) {
    return ByteBuffer.wrap(constants.get(index)).getChar(1 + 2 * place);
  }

  private boolean is(int index, int tag) {
    return constants.get(index).length > 0 && constants.get(index)[0] == tag;
  }

  /** The string literals. */
  List<String> strings() {
    List<String> strings = new ArrayList<>();
    for (int i = 0; i < constants.size(); i++) {
      if (is(i, STRING)) {
        strings.add(text(operand(i, 0)));
      }
    }
    return strings;
  }

  /** Makes the calls of a static method go to its namesake in another class. */
  void redirect(String owner, String name, String newOwner) {
    for (int i = 0; i < constants.size(); i++) {
      if (is(i, METHOD) && text(operand(operand(i, 1), 0)).equals(name)
          && text(operand(operand(i, 0), 0)).equals(owner)) {
        constants.set(i, new Bytes().u1(METHOD).u2(addClass(newOwner)).u2(operand(i, 1)).done());
      }
    }
  }

  private int add(Bytes constant) {
    return added.computeIfAbsent(ByteBuffer.wrap(constant.done()), key -> {
      constants.add(key.array());
      return constants.size() - 1;
    });
  }

  int addText(String text) {
    return add(new Bytes().u1(UTF8).text(text));
  }

  int addInteger(int value) {
    return add(new Bytes().u1(INTEGER).u4(value));
  }

  int addClass(String internalName) {
    return add(new Bytes().u1(CLASS).u2(addText(internalName)));
  }

  int addMethod(int owner, int name, int descriptor) {
    int signature = add(new Bytes().u1(NAME_AND_TYPE).u2(name).u2(descriptor));
    return add(new Bytes().u1(METHOD).u2(owner).u2(signature));
  }

  int addMethod(String owner, String name, String descriptor) {
    return addMethod(addClass(owner), addText(name), addText(descriptor));
  }

  /** The descriptors of a method's parameters, and last that of its result. */
  List<String> typesOf(Member method) {
    String descriptor = text(method.descriptor);
    List<String> types = new ArrayList<>();
    for (int start = 1, end = 1; start < descriptor.length(); start = end) {
      if (descriptor.charAt(start) == ')') {
        end = ++start;
      }
      while (descriptor.charAt(end) == '[') {
        end++;
      }
      end = 1 + (descriptor.charAt(end) == 'L' ? descriptor.indexOf(';', end) : end);
      types.add(descriptor.substring(start, end));
    }
    return types;
  }

  /** Null if there are too many constants by now. */
  byte[] toBytes() {
    Bytes out = new Bytes().all(header).u2(constants.size());
    constants.forEach(out::all);
    out.all(beforeMethods).u2(methods.size());
    for (Member method : methods) {
      writeAttributes(out.u2(method.access).u2(method.name).u2(method.descriptor),
          method.attributes);
    }
    return constants.size() > Character.MAX_VALUE ? null : out.all(afterMethods).done();
  }
}
