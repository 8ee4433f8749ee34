package ag.reproduce;

import ag.reproduce.ClassFile.Member;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A method's StackMapTable: the types that the verifier is told of at each target of a jump. */
final class Frames {
  static final String ATTRIBUTE = "StackMapTable";
  static final int FULL = 255;
  static final int INTEGER = 1;
  static final int OBJECT = 7;
  private static final int UNINITIALIZED_THIS = 6;
  /** The tags of frames with a short offset are below these: without and with a stack. */
  private static final int SAME = 64;
  private static final int ONE_ON_STACK = 128;
  /** Tags under this one drop variables, and those over it add some. */
  private static final int SAME_EXTENDED = 251;
  private static final int ONE_ON_STACK_EXTENDED = 247;

  /** By the offset of an instruction, its variables and its stack as a full frame has them. */
  private final Map<Integer, byte[]> types = new HashMap<>();
  private final Bytes entries = new Bytes();
  private int count;
  private int lastOffset = -1;

  Frames(ClassFile file, Member method, byte[] table) {
    ByteBuffer in = ByteBuffer.wrap(table);
    count = in.getChar();
    entries.all(Arrays.copyOfRange(table, 2, table.length));
    List<byte[]> variables = parametersOf(file, method);
    for (int i = 0; i < count; i++) {
      int tag = in.get() & 0xff;
      lastOffset += 1 + (tag < ONE_ON_STACK ? tag % SAME : in.getChar());
      List<byte[]> stack = new ArrayList<>();
      if (tag == FULL) {
        variables = readTypes(in, in.getChar());
        stack = readTypes(in, in.getChar());
      } else if (tag > SAME_EXTENDED) {
        variables.addAll(readTypes(in, tag - SAME_EXTENDED));
      } else if (tag > ONE_ON_STACK_EXTENDED) {
        variables.subList(variables.size() - (SAME_EXTENDED - tag), variables.size()).clear();
      } else if (tag >= SAME) {
        stack = readTypes(in, 1);
      }
      Bytes frame = new Bytes().u2(variables.size());
      variables.forEach(frame::all);
      frame.u2(stack.size());
      stack.forEach(frame::all);
      types.put(lastOffset, frame.done());
    }
  }

  private static List<byte[]> readTypes(ByteBuffer in, int count) {
    List<byte[]> read = new ArrayList<>();
    while (read.size() < count) {
      read.add(ClassFile.take(in, in.get(in.position()) >= OBJECT ? 3 : 1));
    }
    return read;
  }

  private static List<byte[]> parametersOf(ClassFile file, Member method) {
    List<byte[]> variables = new ArrayList<>();
    if (file.text(method.name).equals("<init>")) {
      variables.add(new byte[] {UNINITIALIZED_THIS});
    } else if (!Modifier.isStatic(method.access)) {
      variables.add(new Bytes().u1(OBJECT).u2(file.thisClass).done());
    }
    List<String> all = file.typesOf(method);
    for (String type : all.subList(0, all.size() - 1)) {
      String name = type.startsWith("L") ? type.substring(1, type.length() - 1) : type;
      variables.add((type.length() > 1 ? new Bytes().u1(OBJECT).u2(file.addClass(name))
          : new Bytes().u1(INTEGER + 1 + "FDJ".indexOf(type))).done());
    }
    return variables;
  }

  /** Gives {@code offset}, which is past all others, the types that {@code like} has. */
  void add(int offset, int like) {
    entries.u1(FULL).u2(offset - lastOffset - 1).all(types.get(like));
    lastOffset = offset;
    count++;
  }

  byte[] toBytes() {
    return new Bytes().u2(count).all(entries.done()).done();
  }
}
