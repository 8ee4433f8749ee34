package ag.reproduce;

import ag.reproduce.ClassFile.Member;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;

/**
 * Makes a method report to the {@link Probe}. Its code moves to a private method, as it is, and in
 * its place comes this:
 *
 * <pre>
 * int depth = Probe.enter(this, id, arguments);
 * try { result = body(...); } catch (Throwable t) { Probe.unwind(t, depth); throw t; }
 * Probe.leave(result, depth);
 * return result;
 * </pre>
 */
final class Wrapper {
  /** Ends the name of the method that gets the code. */
  static final String SUFFIX = "$probed";

  private static final int ACONST_NULL = 1;
  private static final int SIPUSH = 17;
  private static final int LDC_W = 19;
  private static final int ILOAD = 21;
  private static final int ALOAD_0 = 42;
  private static final int ISTORE = 54;
  private static final int AASTORE = 83;
  private static final int DUP = 89;
  private static final int IRETURN = 172;
  private static final int INVOKESPECIAL = 183;
  private static final int INVOKESTATIC = 184;
  private static final int ANEWARRAY = 189;
  private static final int ATHROW = 191;
  private static final int SYNTHETIC = 0x1000;
  private static final String PRIMITIVES = "ZBCSIJFD";
  private static final String[] BOXES =
      {"Boolean", "Byte", "Character", "Short", "Integer", "Long", "Float", "Double"};

  private final ClassFile file;
  private final List<String> parameters;
  private final String result;
  private final Bytes code = new Bytes();

  private Wrapper(ClassFile file, Member method) {
    this.file = file;
    parameters = file.typesOf(method);
    result = parameters.remove(parameters.size() - 1);
  }

  /** Wraps an instance method that has code. The probe gets its arguments only if asked to. */
  static void wrap(ClassFile file, Member method, int id, boolean withArguments) {
    Member body = new Member();
    body.access = Modifier.PRIVATE | SYNTHETIC;
    body.name = file.addText(file.text(method.name) + SUFFIX);
    body.descriptor = method.descriptor;
    Integer code = file.find(method.attributes, "Code");
    body.attributes.put(code, method.attributes.put(code, new Wrapper(file, method)
        .write(file.addMethod(file.thisClass, body.name, body.descriptor), id, withArguments)));
    file.methods.add(body);
  }

  /** How far the instruction that loads or returns this type is from that for an int. */
  private static int variant(String type) {
    int kind = "JFDL[V".indexOf(type.charAt(0)) + 1;
    return kind > 4 ? kind - 1 : kind;
  }

  private static int slotsOf(String type) {
    return type.equals("J") || type.equals("D") ? 2 : 1;
  }

  private void callProbe(String name, String descriptor) {
    code.u1(INVOKESTATIC).u2(file.addMethod(Probe.INTERNAL_NAME, name, descriptor));
  }

  private void pushArguments() {
    code.u1(SIPUSH).u2(parameters.size()).u1(ANEWARRAY).u2(file.addClass("java/lang/Object"));
    for (int i = 0, slot = 1; i < parameters.size(); slot += slotsOf(parameters.get(i++))) {
      String type = parameters.get(i);
      code.u1(DUP).u1(SIPUSH).u2(i).u1(ILOAD + variant(type)).u1(slot);
      if (type.length() == 1) {
        String box = "java/lang/" + BOXES[PRIMITIVES.indexOf(type)];
        code.u1(INVOKESTATIC).u2(file.addMethod(box, "valueOf", "(" + type + ")L" + box + ";"));
      }
      code.u1(AASTORE);
    }
  }

  private byte[] write(int body, int id, boolean withArguments) {
    code.u1(ALOAD_0).u1(LDC_W).u2(file.addInteger(id));
    if (withArguments && !parameters.isEmpty()) {
      pushArguments();
    } else {
      code.u1(ACONST_NULL);
    }
    callProbe("enter", "(Ljava/lang/Object;I[Ljava/lang/Object;)I");
    int depth = 1 + parameters.stream().mapToInt(Wrapper::slotsOf).sum();
    code.u1(ISTORE).u1(depth);

    final int start = code.size();
    code.u1(ALOAD_0);
    for (int i = 0, slot = 1; i < parameters.size(); slot += slotsOf(parameters.get(i++))) {
      code.u1(ILOAD + variant(parameters.get(i))).u1(slot);
    }
    final int end = code.u1(INVOKESPECIAL).u2(body).size();
    code.u1(result.length() > 1 ? DUP : ACONST_NULL).u1(ILOAD).u1(depth);
    callProbe("leave", "(Ljava/lang/Object;I)V");
    final int handler = code.u1(IRETURN + variant(result)).size();
    code.u1(DUP).u1(ILOAD).u1(depth);
    callProbe("unwind", "(Ljava/lang/Throwable;I)V");
    code.u1(ATHROW);

    // The handler's frame: it needs no variable but the depth, and has a Throwable on the stack.
    Bytes frames = new Bytes().u2(1).u1(Frames.FULL).u2(handler).u2(depth + 1).all(new byte[depth])
        .u1(Frames.INTEGER).u2(1).u1(Frames.OBJECT).u2(file.addClass("java/lang/Throwable"));
    Bytes attribute = new Bytes().u2(depth + 7).u2(depth + 1).u4(code.size()).all(code.done())
        .u2(1).u2(start).u2(end).u2(handler).u2(0);
    return ClassFile.writeAttributes(attribute,
        Collections.singletonMap(file.addText(Frames.ATTRIBUTE), frames.done())).done();
  }
}
