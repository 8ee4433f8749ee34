// Exceptions. They keep their causes, which a stack trace prints. Library.h
// explains the notation.
R"java(
package java.lang;
@Pure class Throwable implements Serializable {
  String getMessage(); String getLocalizedMessage(); Throwable getCause();
  StackTraceElement[] getStackTrace();
  @Prints @Writes void printStackTrace();
  @Prints void printStackTrace(@Run PrintStream);
  @Prints void printStackTrace(@Run PrintWriter);
}
class Exception extends Throwable {} class Error extends Throwable {}
class RuntimeException extends Exception {}
class AssertionError extends Error { AssertionError(@Kept @Run @Printed Object); }
class InternalError extends Error {} class StackOverflowError extends Error {}
class OutOfMemoryError extends Error {}
class ArithmeticException extends RuntimeException {}
class ClassCastException extends RuntimeException {}
class IllegalArgumentException extends RuntimeException {}
class IllegalStateException extends RuntimeException {}
class IndexOutOfBoundsException extends RuntimeException {}
class ArrayIndexOutOfBoundsException extends IndexOutOfBoundsException {}
class NullPointerException extends RuntimeException {}
class NumberFormatException extends IllegalArgumentException {}
class SecurityException extends RuntimeException {}
class UnsupportedOperationException extends RuntimeException {}
class ClassNotFoundException extends Exception {}
class CloneNotSupportedException extends Exception {}
class IllegalAccessException extends Exception {}
class InstantiationException extends Exception {}
class InterruptedException extends Exception {}
class NoSuchFieldException extends Exception {}
class NoSuchMethodException extends Exception {}

package java.io;
class IOException extends Exception {} class EOFException extends IOException {}
class FileNotFoundException extends IOException {}
class UnsupportedEncodingException extends IOException {}
class UncheckedIOException extends RuntimeException {}

package java.util;
class NoSuchElementException extends RuntimeException {}
class MissingResourceException extends RuntimeException {}
class ConcurrentModificationException extends RuntimeException {}
)java",
" addSuppressed fillInStackTrace getClassName getException getKey"
" getSuppressed initCause setStackTrace "
