package ag.oracle;

import ag.runner.Grammar;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Loads classes with calls of {@link Tracer} added. JastAdd's own --tracing would change the code
 * that it generates, and a project's classes are compiled without it.
 */
final class TracingLoader extends URLClassLoader {
  private static final String TRACER = Type.getInternalName(Tracer.class);
  private static final String THROWABLE = "java/lang/Throwable";
  /** What the added code needs of the operand stack. */
  private static final int EXTRA_STACK = 12;

  private final Map<String, byte[]> compiled;

  /** Classes come from {@code compiled}, by their binary names, or else from {@code urls}. */
  TracingLoader(URL[] urls, Map<String, byte[]> compiled) {
    super(urls, ClassLoader.getPlatformClassLoader());
    this.compiled = compiled;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.equals(Tracer.class.getName())) {
      return Tracer.class;
    }
    byte[] bytes = compiled.get(name);
    if (bytes == null) {
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        bytes = in.readAllBytes();
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
    ClassReader reader = new ClassReader(bytes);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new ClassVisitor(Opcodes.ASM9, writer) {
      @Override
      public MethodVisitor visitMethod(int access, String method, String descriptor,
          String signature, String[] exceptions) {
        return new Hooks(super.visitMethod(access, method, descriptor, signature, exceptions),
            name, access, method, descriptor);
      }
    }, 0);
    bytes = writer.toByteArray();
    return defineClass(name, bytes, 0, bytes.length);
  }

  /** Counts a step for each call and each turn of a loop, and brackets the body of an attribute. */
  private static final class Hooks extends MethodVisitor {
    private final String owner;
    private final int access;
    private final String name;
    private final String descriptor;
    private final Label start = new Label();
    private final Set<Label> passed = new HashSet<>();
    private boolean isAttribute;

    Hooks(MethodVisitor next, String owner, int access, String name, String descriptor) {
      super(Opcodes.ASM9, next);
      this.owner = owner;
      this.access = access;
      this.name = name;
      this.descriptor = descriptor;
    }

    private void call(String hook, String hookDescriptor) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, TRACER, hook, hookDescriptor, false);
    }

    private void countInitializer(int pushChange) {
      if (name.equals("<clinit>")) {
        super.visitInsn(pushChange);
        call("countInitializer", "(I)V");
      }
    }

    @Override
    public AnnotationVisitor visitAnnotation(String type, boolean visible) {
      isAttribute |= type.endsWith("Annotation$Attribute;") && !Grammar.isImplicit(name)
          && (access & Opcodes.ACC_BRIDGE) == 0;
      return super.visitAnnotation(type, visible);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      countInitializer(Opcodes.ICONST_1);
      call("step", "()V");
      if (isAttribute) {
        super.visitVarInsn(Opcodes.ALOAD, 0);
        super.visitLdcInsn(owner + " " + name + " " + descriptor);
        new GeneratorAdapter(mv, access, name, descriptor).loadArgArray();
        call("enter", "(Ljava/lang/Object;Ljava/lang/String;[Ljava/lang/Object;)V");
        super.visitLabel(start);
      }
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        call("step", "()V");
      }
      super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitInsn(int opcode) {
      if (isAttribute && opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        call("leave", "()V");
      } else if (opcode == Opcodes.RETURN) {
        countInitializer(Opcodes.ICONST_M1);
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitMethodInsn(int opcode, String type, String method, String methodDescriptor,
        boolean onInterface) {
      if (type.equals("java/lang/System") && method.equals("exit")) {
        call("exit", "(I)V");
      } else {
        super.visitMethodInsn(opcode, type, method, methodDescriptor, onInterface);
      }
    }

    @Override
    public void visitMaxs(int stack, int locals) {
      if (isAttribute) {
        // Added last, so that the method's own handlers come first.
        Label handler = new Label();
        super.visitTryCatchBlock(start, handler, handler, null);
        super.visitLabel(handler);
        super.visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {THROWABLE});
        super.visitInsn(Opcodes.DUP);
        call("unwind", "(L" + THROWABLE + ";)V");
        super.visitInsn(Opcodes.ATHROW);
      }
      super.visitMaxs(stack + EXTRA_STACK, locals);
    }
  }
}
