// Classes that keep no object to call later. Library.h explains the notation.
R"java(
package java.lang;
@Complete class Object {
  boolean equals(Object); int hashCode(); String toString();
  @Pure Class<?> getClass(); @Pure Object clone(); @Pure void finalize();
  @Pure void notify(); @Pure void notifyAll(); @Pure void wait();
}
@Complete interface Cloneable {}
@Complete interface Comparable<T> { @Pure int compareTo(@Stored T); }
@Complete @Pure class Enum<E extends Enum<E>>
    implements Comparable<E>, Serializable, Constable {
  String name(); int ordinal(); Class<E> getDeclaringClass();
  static <T extends Enum<T>> T valueOf(Class<T>, String);
}
@Runs interface CharSequence { int length(); char charAt(int); }
@Pure class Number implements Serializable {
  int intValue(); long longValue(); double doubleValue(); float floatValue();
}
@Data final class Class<T> implements Serializable, Constable {
  String getName(); String getSimpleName(); boolean isInstance(@Stored Object);
  T cast(@Stored Object);
}
@Data final class String
    implements Serializable, Comparable<String>, CharSequence, Constable {
  int length(); boolean isEmpty(); char charAt(int); String trim();
  String substring(int); String substring(int, int); char[] toCharArray();
  String[] split(String); String[] split(String, int);
  String toLowerCase(); String toUpperCase(); String concat(String);
  boolean startsWith(String); boolean endsWith(String); boolean matches(String);
  boolean equalsIgnoreCase(String); int indexOf(String); int lastIndexOf(String);
  int indexOf(int); int lastIndexOf(int);
  String replaceAll(String, String); String replaceFirst(String, String);
  String replace(@Printed CharSequence, @Printed CharSequence);
  boolean contains(@Printed CharSequence);
  static String valueOf(@Printed Object);
  static String format(String, @Printed Object...);
  static String format(Locale, String, @Printed Object...);
  static String join(@Printed CharSequence, @Printed CharSequence...);
  static String join(@Printed CharSequence, @Run @Printed Iterable<CharSequence>);
}
@Data final class StringBuilder
    implements Serializable, Comparable<StringBuilder>, CharSequence, Appendable {
  StringBuilder append(@Printed Object);
  StringBuilder append(@Run @Printed CharSequence);
  StringBuilder insert(int, @Printed Object);
  StringBuilder insert(int, @Run @Printed CharSequence);
}
@Data final class StringBuffer
    implements Serializable, Comparable<StringBuffer>, CharSequence, Appendable {
  StringBuffer append(@Printed Object);
  StringBuffer append(@Run @Printed CharSequence);
  StringBuffer insert(int, @Printed Object);
  StringBuffer insert(int, @Run @Printed CharSequence);
}
@Data final class Boolean implements Serializable, Comparable<Boolean>, Constable {
  static Boolean TRUE, FALSE; static Boolean valueOf(String);
  boolean booleanValue(); static boolean parseBoolean(String);
}
@Data final class Character implements Serializable, Comparable<Character>, Constable {}
@Data final class Byte extends Number implements Comparable<Byte>, Constable {}
@Data final class Short extends Number implements Comparable<Short>, Constable {}
@Data final class Integer extends Number implements Comparable<Integer>, Constable {
  static int MIN_VALUE, MAX_VALUE; static Integer valueOf(int);
  static int parseInt(String); static String toString(int);
}
@Data final class Long extends Number implements Comparable<Long>, Constable {}
@Data final class Float extends Number implements Comparable<Float>, Constable {}
@Data final class Double extends Number implements Comparable<Double>, Constable {}
@Data final class Void {} @Data final class Math {} @Data final class StrictMath {}
@Data final class StackTraceElement implements Serializable {}
final class System {
  static PrintStream out, err; static InputStream in;
  static int identityHashCode(@Stored Object);
  static void arraycopy(@Stored Object, int, @Stored Object, int, int);
  static String getProperty(String); static String getProperty(String, String);
  static String lineSeparator(); static long currentTimeMillis();
  static long nanoTime(); static void gc();
}

package java.lang.constant;
@Complete @Pure interface Constable { Optional<?> describeConstable(); }

package java.io;
@Complete interface Serializable {}
@Data class File implements Serializable, Comparable<File> {
  static String separator, pathSeparator;
  String getName(); String getPath(); String getAbsolutePath();
}

package java.math;
@Data class BigInteger extends Number implements Comparable<BigInteger> {}
@Data class BigDecimal extends Number implements Comparable<BigDecimal> {}

package java.nio.charset;
@Data final class StandardCharsets {}

package java.util;
@Data class BitSet implements Cloneable, Serializable {}
@Data final class Locale implements Cloneable, Serializable {}
@Data final class UUID implements Serializable, Comparable<UUID> {}
@Data final class StringJoiner { StringJoiner add(@Printed CharSequence); }
@Data final class OptionalInt {} @Data final class OptionalLong {}
@Data final class OptionalDouble {}
final class Objects {
  static boolean equals(@Compared Object, @Compared Object);
  static int hashCode(@Compared Object); static int hash(@Compared Object...);
  static String toString(@Printed Object);
  static String toString(@Printed Object, String);
  static boolean isNull(@Stored Object); static boolean nonNull(@Stored Object);
  static <T> T requireNonNull(@Stored T);
  static <T> T requireNonNull(@Stored T, String);
  static <T> T requireNonNull(@Stored T, @Run Supplier<String>);
}
@Pure final class Optional<T> {
  static <T> Optional<T> empty(); static <T> Optional<T> of(@Stored T);
  static <T> Optional<T> ofNullable(@Stored T);
  T get(); T orElse(@Stored T); T orElseGet(@Run Supplier<T>); T orElseThrow();
  <X extends Throwable> T orElseThrow(@Run Supplier<X>);
  boolean isPresent(); boolean isEmpty(); Stream<T> stream();
  void ifPresent(@Run Consumer<? super T>);
  void ifPresentOrElse(@Run Consumer<? super T>, @Run Runnable);
  Optional<T> filter(@Run Predicate<? super T>);
  Optional<T> or(@Run Supplier<Optional<T>>);
  <U> Optional<U> map(@Run Function<? super T, U>);
  <U> Optional<U> flatMap(@Run Function<? super T, Optional<U>>);
}

package java.util.concurrent.atomic;
@Data class AtomicBoolean implements Serializable {}
@Data class AtomicInteger extends Number {} @Data class AtomicLong extends Number {}

package java.util.regex;
@Data final class Pattern implements Serializable {
  static Pattern compile(String); Matcher matcher(@Kept @Run @Printed CharSequence);
}

// Not the JDK's: the superclass of all nodes where Beaver makes the parser.
package beaver;
@Complete @Data class Symbol {
  Symbol(@Stored Object); Symbol(short, @Stored Object);
  Object value; int start, end;
  int getStart(); int getEnd(); short getId();
  static int getLine(int); static int getColumn(int);
  static int makePosition(int, int);
}
)java",
" abs accumulateAndGet add addAndGet and andNot bitCount bitLength byteValue"
" byteValueExact canExecute canRead canWrite cardinality chars clear clearBit"
" codePoints compareAndExchange compareAndExchangeAcquire"
" compareAndExchangeRelease compareAndSet createNewFile decrementAndGet delete"
" deleteOnExit divide divideAndRemainder divideToIntegralValue exists flip"
" flipBit gcd get getAbsoluteFile getAcquire getAndAccumulate getAndAdd"
" getAndDecrement getAndIncrement getAndSet getAndUpdate getCanonicalFile"
" getCanonicalPath getChars getFreeSpace getLowestSetBit getOpaque getParent"
" getParentFile getPlain getTotalSpace getUsableSpace incrementAndGet"
" intValueExact intersects isAbsolute isDirectory isEmpty isFile isHidden"
" isProbablePrime lastModified lazySet length list listFiles longValueExact"
" max min mkdir mkdirs mod modInverse modPow movePointLeft movePointRight"
" multiply negate nextClearBit nextProbablePrime nextSetBit not or"
" parallelMultiply plus pow precision previousClearBit previousSetBit"
" remainder renameTo round scale scaleByPowerOfTen set setBit setExecutable"
" setLastModified setOpaque setPlain setReadOnly setReadable setRelease"
" setScale setWritable shiftLeft shiftRight shortValue shortValueExact signum"
" size sqrt sqrtAndRemainder stream stripTrailingZeros subSequence subtract"
" testBit toBigInteger toBigIntegerExact toByteArray toEngineeringString"
" toLongArray toPath toPlainString toURI toURL ulp unscaledValue updateAndGet"
" weakCompareAndSet weakCompareAndSetAcquire weakCompareAndSetPlain"
" weakCompareAndSetRelease weakCompareAndSetVolatile xor "
