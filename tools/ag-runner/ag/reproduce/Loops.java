package ag.reproduce;

import ag.reproduce.ClassFile.Member;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * Makes each turn of a loop count as a {@link Probe#step}. A jump backwards takes a detour past
 * the end of the method. So no instruction moves, and no handler of that method can catch the stop.
 */
final class Loops {
  private static final int IINC = 132;
  private static final int IFEQ = 153;
  private static final int GOTO = 167;
  private static final int TABLESWITCH = 170;
  private static final int LOOKUPSWITCH = 171;
  private static final int INVOKESTATIC = 184;
  private static final int WIDE = 196;
  private static final int IFNULL = 198;
  private static final int IFNONNULL = 199;
  /** The length of each instruction, by its opcode; 0 where it varies. */
  private static final String LENGTHS =
      "11111111111111112323322222111111" + "11111111111111111111112222211111"
      + "11111111111111111111111111111111" + "11111111111111111111111111111111"
      + "11113111111111111111111113333333" + "33333333320011111133333335532311"
      + "3311043355";

  private Loops() {}

  private static int lengthAt(ByteBuffer code, int at) {
    int operands = (at + 4) & ~3;
    switch (code.get(at) & 0xff) {
      case TABLESWITCH:
        return operands - at + 16 + 4 * (code.getInt(operands + 8) - code.getInt(operands + 4));
      case LOOKUPSWITCH:
        return operands - at + 8 + 8 * code.getInt(operands + 4);
      case WIDE:
        return (code.get(at + 1) & 0xff) == IINC ? 6 : 4;
      default:
        return LENGTHS.charAt(code.get(at) & 0xff) - '0';
    }
  }

  /** Leaves a method as it is if it has no loop, or is too long for a jump to reach its end. */
  static void count(ClassFile file, Member method) {
    Integer key = file.find(method.attributes, "Code");
    if (key == null) {
      return;
    }
    ByteBuffer in = ByteBuffer.wrap(method.attributes.get(key));
    final int sizes = in.getInt();
    ByteBuffer code = ByteBuffer.wrap(ClassFile.take(in, in.getInt()));
    final byte[] handlers = ClassFile.take(in, 2 + 8 * in.getChar(in.position()));
    Map<Integer, byte[]> attributes = new HashMap<>();
    ClassFile.readAttributes(in, attributes);

    Bytes detours = new Bytes();
    Frames frames = null;
    Integer table = file.find(attributes, Frames.ATTRIBUTE);
    for (int at = 0; at < code.limit(); at += lengthAt(code, at)) {
      int opcode = code.get(at) & 0xff;
      boolean isJump = opcode >= IFEQ && opcode <= GOTO || opcode == IFNULL || opcode == IFNONNULL;
      if (!isJump || code.getShort(at + 1) > 0) {
        continue;
      }
      int target = at + code.getShort(at + 1);
      int detour = code.limit() + detours.size();
      code.putShort(at + 1, (short) (detour - at));
      detours.u1(INVOKESTATIC).u2(file.addMethod(Probe.INTERNAL_NAME, "step", "()V"))
          .u1(GOTO).u2(target - detour - 3);
      if (table != null) {
        frames = frames == null ? new Frames(file, method, attributes.get(table)) : frames;
        frames.add(detour, target);
      }
    }
    int length = code.limit() + detours.size();
    if (detours.size() == 0 || length > Short.MAX_VALUE) {
      return;
    }
    if (frames != null) {
      attributes.put(table, frames.toBytes());
    }
    method.attributes.put(key, ClassFile.writeAttributes(new Bytes().u4(sizes).u4(length)
        .all(code.array()).all(detours.done()).all(handlers), attributes).done());
  }
}
