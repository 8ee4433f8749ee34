package ag.reproduce;

import ag.reproduce.ClassFile.Member;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;

/** Loads the user's classes so that they report to the {@link Probe}. */
final class ProbingLoader extends URLClassLoader {
  /** Java's library, without the runner. */
  static final ClassLoader LIBRARY = ClassLoader.getSystemClassLoader().getParent();

  ProbingLoader(URL[] urls) {
    super(urls, LIBRARY);
  }

  /** The class as it is on the class path. */
  byte[] read(String name) throws ClassNotFoundException {
    URL url = findResource(name.replace('.', '/') + ".class");
    if (url == null) {
      throw new ClassNotFoundException(name);
    }
    try (InputStream in = url.openStream()) {
      Bytes bytes = new Bytes();
      byte[] block = new byte[1 << 14];
      for (int length; (length = in.read(block)) > 0; ) {
        bytes.all(Arrays.copyOf(block, length));
      }
      return bytes.done();
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.equals(Probe.class.getName())) {
      return Probe.class;
    }
    Probe.heartbeat().beat();
    byte[] bytes = read(name);
    try {
      bytes = addProbes(name, new ClassFile(bytes));
    } catch (RuntimeException e) {
      throw new ClassFormatError(name + " is damaged, or of a format that is too new");
    }
    if (bytes == null) {
      throw new ClassFormatError(name + " has too many constants to be watched");
    }
    return defineClass(name, bytes, 0, bytes.length, sourceOf(name));
  }

  /** Programs find the files beside their jar by this. */
  private CodeSource sourceOf(String name) {
    String found = findResource(name.replace('.', '/') + ".class").toString();
    return new CodeSource(Arrays.stream(getURLs()).filter(url -> found.contains(url.toString()))
        .findFirst().orElse(null), (CodeSigner[]) null);
  }

  private static byte[] addProbes(String name, ClassFile file) {
    file.redirect("java/lang/System", "exit", Probe.INTERNAL_NAME);
    for (Member method : new ArrayList<>(file.methods)) {
      Loops.count(file, method);
      Probe.Kind kind = kindOf(file, method);
      if (kind != null) {
        Wrapper.wrap(file, method, Probe.register(name, file.text(method.name),
            file.text(method.descriptor), kind), kind == Probe.Kind.ATTRIBUTE);
      }
    }
    return file.toBytes();
  }

  /** Null for a method that is not watched. */
  private static Probe.Kind kindOf(ClassFile file, Member method) {
    // A bridge has the flag of a volatile field, and the annotations of the method that it calls.
    int unwatched = Modifier.STATIC | Modifier.ABSTRACT | Modifier.NATIVE | Modifier.VOLATILE;
    if (file.isInterface || (method.access & unwatched) != 0) {
      return null;
    }
    String name = file.text(method.name);
    if (name.startsWith("Define_")) {
      return Probe.Kind.DEFINITION;
    }
    if (name.equals("rewriteTo") || name.equals("rewrittenNode")) {
      return Probe.Kind.REWRITE;
    }
    Integer key = file.find(method.attributes, "RuntimeVisibleAnnotations");
    ByteBuffer in = ByteBuffer.wrap(key == null ? new byte[2] : method.attributes.get(key));
    Probe.Kind kind = null;
    for (int count = in.getChar(); count > 0; count--) {
      String type = file.text(skipAnnotation(in));
      if (type.endsWith("Annotation$Attribute;")) {
        return Probe.Kind.ATTRIBUTE;
      }
      String descriptor = file.text(method.descriptor);
      if (type.endsWith("Annotation$Token;") && descriptor.startsWith("()L")
          && !descriptor.startsWith("()Ljava/")) {
        kind = Probe.Kind.TOKEN;
      }
    }
    return kind;
  }

  /** Returns the constant that names its type. */
  private static int skipAnnotation(ByteBuffer in) {
    int type = in.getChar();
    for (int count = in.getChar(); count > 0; count--) {
      in.getChar();
      skipValue(in);
    }
    return type;
  }

  private static void skipValue(ByteBuffer in) {
    byte tag = in.get();
    if (tag == '@') {
      skipAnnotation(in);
    } else if (tag == '[') {
      for (int count = in.getChar(); count > 0; count--) {
        skipValue(in);
      }
    } else {
      ClassFile.take(in, tag == 'e' ? 4 : 2);
    }
  }
}
