package ag.oracle;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** JastAdd and javac, run in this process so that they stay warm. */
final class Toolchain {
  /** One of the two does not accept a specification. */
  static final class Rejection extends Exception {
    private static final long serialVersionUID = 1;

    Rejection(String tool, String reason) {
      super(tool + ": " + reason.strip().replaceAll("\\s+", " "));
    }
  }

  /** Inline concatenation spares the JVM from linking each one, which would dominate a run. */
  private static final List<String> JAVAC_OPTIONS = List.of("-proc:none", "-g:none", "-nowarn",
      "-Xlint:none", "-XDstringConcat=inline", "--limit-modules", "java.base,java.xml");

  final String version;
  private final Method jastadd;
  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
  private final StandardJavaFileManager files =
      javac.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8);

  Toolchain(String jar) throws IOException, ReflectiveOperationException {
    Class<?> main = new URLClassLoader(new ag.runner.ClassPath(jar).urls(),
        ClassLoader.getPlatformClassLoader()).loadClass("org.jastadd.JastAdd");
    jastadd = main.getMethod("compile", String[].class, PrintStream.class, PrintStream.class);
    version = main.getMethod("getVersionString").invoke(null).toString()
        .replaceAll("^JastAdd2 |-.*", "");
    files.setLocation(StandardLocation.CLASS_PATH, List.of());
  }

  /** The class files of a specification, by their binary names. */
  Map<String, byte[]> compile(Specification specification) throws IOException, Rejection {
    Path output = Files.createTempDirectory("ag-oracle");
    try {
      List<String> arguments = new ArrayList<>(specification.options());
      arguments.add("--o=" + output);
      for (Path file : Folders.list(specification.folder, ".ast", ".jrag", ".jadd")) {
        arguments.add(file.toString());
      }
      generate(arguments);
      List<Path> sources = Folders.list(output, ".java");
      sources.addAll(Folders.list(specification.folder, ".java"));
      return compileJava(sources);
    } finally {
      Folders.delete(output);
    }
  }

  private void generate(List<String> arguments) throws Rejection {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(messages, true, StandardCharsets.UTF_8);
    try {
      if (!jastadd.invoke(null, arguments.toArray(new String[0]), out, out).equals(0)) {
        throw new Rejection("JastAdd", messages.toString(StandardCharsets.UTF_8));
      }
    } catch (InvocationTargetException e) {
      throw new Rejection("JastAdd", e.getCause().toString());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private Map<String, byte[]> compileJava(List<Path> sources) throws Rejection {
    Map<String, byte[]> classes = new TreeMap<>();
    JavaFileManager inMemory = new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(Location location, String name,
          JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                classes.put(name, toByteArray());
              }
            };
          }
        };
      }
    };
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    if (!javac.getTask(null, inMemory, messages, JAVAC_OPTIONS, null,
        files.getJavaFileObjects(sources.toArray(new Path[0]))).call()) {
      throw new Rejection("javac", messages.getDiagnostics().stream()
          .filter(each -> each.getKind() == Diagnostic.Kind.ERROR).findFirst()
          .map(each -> each.toString().replaceFirst("^\\S*/", "")).orElse("failed"));
    }
    return classes;
  }
}
