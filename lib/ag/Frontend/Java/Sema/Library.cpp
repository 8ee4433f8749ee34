//===- Library.cpp - What is known of Java's library ----------------------===//

#include "ag/Frontend/Java/Sema/Library.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

using namespace llvm;

namespace ag::java {

StringRef librarySource() {
  return R"(
class Object {
  boolean equals(Object); int hashCode(); String toString(); Class getClass();
  Object clone(); void notify(); void notifyAll(); void wait();
}
class Class { String getName(); String getSimpleName(); }
class Cloneable {} class Serializable {}
class String {
  int length(); boolean isEmpty(); char charAt(int); String trim();
  String substring(int, int...); String[] split(String, int...);
  String replace(String, String); String toLowerCase(); String toUpperCase();
  static String valueOf(Object); static String format(String, Object...);
}
class Boolean { static Boolean valueOf(String); }
class Integer { static Integer valueOf(int); static int parseInt(String); }
class StringBuilder { StringBuilder append(Object); }
class StringBuffer { StringBuffer append(Object); }
class System { static PrintStream out, err; }
class Enum<E> implements Comparable<E> { String name(); int ordinal(); }
class Throwable {
  String getMessage(); String getLocalizedMessage(); Throwable getCause();
  void printStackTrace(Object...);
}
class Exception extends Throwable {} class Error extends Throwable {}
class RuntimeException extends Exception {}
class AutoCloseable { void close(); } class Closeable extends AutoCloseable {}
class Comparable<T> { int compareTo(T); }

interface Iterable<T> {
  Iterator<T> iterator(); void forEach(Consumer<T>) {}
  Spliterator<T> spliterator() {}
}
class Iterator<T> { boolean hasNext(); T next(); void remove(); }
class ListIterator<T> extends Iterator<T> { T previous(); }
class Collection<T> implements Iterable<T> {
  int size(); boolean isEmpty(); boolean contains(Object); boolean add(T);
  Stream<T> stream(); boolean removeIf(Predicate<T>);
}
class List<T> extends Collection<T> {
  T get(int); T set(int, T); List<T> subList(int, int);
  ListIterator<T> listIterator(int...); void sort(Comparator<T>);
}
class Queue<T> extends Collection<T> { T poll(); T peek(); }
class Deque<T> extends Queue<T> {
  T pop(); T getFirst(); T getLast(); T removeFirst(); T removeLast();
}
class AbstractCollection<T> extends Collection<T> {}
class AbstractList<T> extends List<T> {} class ArrayList<T> extends List<T> {}
class LinkedList<T> extends List<T> implements Deque<T> {}
class Vector<T> extends List<T> {} class ArrayDeque<T> extends Deque<T> {}
class Stack<T> extends Vector<T> { T pop(); T peek(); }
class PriorityQueue<T> extends Queue<T> {} class Set<T> extends Collection<T> {}
class AbstractSet<T> extends Set<T> {} class HashSet<T> extends Set<T> {}
class LinkedHashSet<T> extends HashSet<T> {} class SortedSet<T> extends Set<T> {}
class TreeSet<T> extends SortedSet<T> {}
class Map<K, V> {
  V get(Object); V put(K, V); V remove(Object); V getOrDefault(Object, V);
  boolean containsKey(Object); int size(); boolean isEmpty();
  Set<K> keySet(); Collection<V> values(); Set<Entry<K, V>> entrySet();
  V computeIfAbsent(K, Function<K, V>); void forEach(BiConsumer<K, V>);
}
class Entry<K, V> { K getKey(); V getValue(); }
class AbstractMap<K, V> extends Map<K, V> {}
class HashMap<K, V> extends Map<K, V> {}
class LinkedHashMap<K, V> extends HashMap<K, V> {}
class IdentityHashMap<K, V> extends Map<K, V> {}
class SortedMap<K, V> extends Map<K, V> {}
class TreeMap<K, V> extends SortedMap<K, V> {}
class ConcurrentMap<K, V> extends Map<K, V> {}
class ConcurrentHashMap<K, V> extends ConcurrentMap<K, V> {}
class Collections {
  static <T> List<T> singletonList(T); static <T> Set<T> singleton(T);
  static <T> List<T> emptyList(); static <T> Set<T> emptySet();
  static <K, V> Map<K, V> emptyMap();
  static <T> void sort(List<T>, Comparator<T>);
}
class Objects {}
class Arrays { static <T> List<T> asList(T...); }

class Optional<T> {
  T get(); T orElse(T); boolean isPresent(); void ifPresent(Consumer<T>);
  Optional<T> filter(Predicate<T>); <R> Optional<R> map(Function<T, R>);
  static <R> Optional<R> of(R); static <R> Optional<R> ofNullable(R);
  static <R> Optional<R> empty();
}
class Stream<T> {
  Stream<T> filter(Predicate<T>); <R> Stream<R> map(Function<T, R>);
  IntStream mapToInt(ToIntFunction<T>); void forEach(Consumer<T>);
  boolean anyMatch(Predicate<T>); boolean allMatch(Predicate<T>);
  boolean noneMatch(Predicate<T>); Optional<T> findFirst(); long count();
}
class IntStream { int sum(); } class Collectors {}
interface Runnable { void run(); } interface Supplier<T> { T get(); }
interface Comparator<T> { int compare(T, T); }
interface Consumer<T> { void accept(T); }
interface BiConsumer<T, U> { void accept(T, U); }
interface Predicate<T> { boolean test(T); }
interface Function<T, R> { R apply(T); }
interface BiFunction<T, U, R> { R apply(T, U); }
interface ToIntFunction<T> { int applyAsInt(T); }
)";
}

static bool hasWord(StringRef Words, StringRef Word) {
  return is_contained(split(Words, ' '), Word);
}

bool isInLibraryPackage(StringRef Package, StringRef Class) {
  static constexpr std::pair<StringRef, StringRef> Packages[] = {
      {"java.lang",
       "Object Class String StringBuilder StringBuffer CharSequence System "
       "Math StrictMath Number Integer Long Short Byte Character Boolean "
       "Double Float Void Enum Iterable Comparable Cloneable Runnable Thread "
       "ThreadLocal Runtime Process ProcessBuilder ClassLoader AutoCloseable "
       "Appendable StackTraceElement Throwable Exception Error AssertionError "
       "RuntimeException IllegalArgumentException IllegalStateException "
       "UnsupportedOperationException NullPointerException ClassCastException "
       "NumberFormatException ArithmeticException IndexOutOfBoundsException "
       "ArrayIndexOutOfBoundsException CloneNotSupportedException "
       "InterruptedException ClassNotFoundException IllegalAccessException "
       "InstantiationException NoSuchMethodException NoSuchFieldException "
       "SecurityException StackOverflowError InternalError"},
      {"java.util",
       "Iterator ListIterator Enumeration Collection List Queue Deque Set Map "
       "AbstractCollection AbstractList AbstractSet AbstractMap ArrayList "
       "LinkedList Vector Stack ArrayDeque PriorityQueue HashSet LinkedHashSet "
       "SortedSet NavigableSet TreeSet EnumSet BitSet HashMap LinkedHashMap "
       "IdentityHashMap WeakHashMap SortedMap NavigableMap TreeMap EnumMap "
       "Hashtable Properties Collections Arrays Objects Comparator Optional "
       "OptionalInt Random Scanner StringTokenizer StringJoiner Locale Date "
       "UUID ResourceBundle NoSuchElementException MissingResourceException"},
      {"java.util.function",
       "Supplier IntSupplier LongSupplier DoubleSupplier BooleanSupplier "
       "Consumer BiConsumer IntConsumer Predicate BiPredicate IntPredicate "
       "Function BiFunction IntFunction ToIntFunction ToLongFunction "
       "ToDoubleFunction UnaryOperator BinaryOperator IntUnaryOperator "
       "IntBinaryOperator"},
      {"java.util.stream", "Stream IntStream LongStream DoubleStream Collector "
                           "Collectors StreamSupport"},
      {"java.util.concurrent", "ConcurrentMap ConcurrentHashMap Callable"},
      {"java.util.concurrent.atomic",
       "AtomicBoolean AtomicInteger AtomicLong AtomicReference"},
      {"java.util.regex", "Pattern Matcher"},
      {"java.util.zip", "ZipFile ZipEntry ZipException ZipInputStream"},
      {"java.util.jar", "JarFile JarEntry Manifest"},
      {"java.math", "BigInteger BigDecimal"},
      {"java.nio.file", "Path Paths Files"},
      {"java.io",
       "File InputStream OutputStream Reader Writer PrintStream PrintWriter "
       "FileInputStream FileOutputStream FileReader FileWriter StringReader "
       "StringWriter BufferedReader BufferedWriter BufferedInputStream "
       "BufferedOutputStream DataInputStream DataOutputStream "
       "ByteArrayInputStream ByteArrayOutputStream InputStreamReader "
       "OutputStreamWriter Serializable Closeable IOException EOFException "
       "FileNotFoundException UnsupportedEncodingException"},
  };
  return any_of(Packages, [&](const auto &Entry) {
    return Entry.first == Package && hasWord(Entry.second, Class);
  });
}

bool isInertClass(StringRef Class) {
  return hasWord("String Integer Boolean Long Character Double Float Short "
                 "Byte StringBuilder StringBuffer Math Class BigInteger "
                 "BigDecimal File Pattern BitSet Symbol",
                 Class);
}

bool isLibraryInterface(StringRef Class) {
  return isInLibraryPackage("java.util.function", Class) ||
         hasWord("Runnable Callable Comparator Comparable Iterable Iterator",
                 Class);
}

bool isPlainData(const Type *Ty) {
  Ty = Ty->upper();
  if (Ty->Kind == Type::Array)
    return isPlainData(Ty->Arguments[0]);
  if (!Ty->Decl)
    return Ty->Kind == Type::Primitive || Ty->Kind == Type::Null;
  StringRef Name = Ty->Decl->Name;
  return Ty->Decl->Origin == Class::Library &&
         (isInertClass(Name) ||
          (isInLibraryPackage("java.io", Name) &&
           (Name.ends_with("InputStream") || Name.ends_with("Reader"))));
}

bool isLibraryPackage(ArrayRef<StringRef> Path) {
  return Path[0] == "java" || Path[0] == "javax" ||
         (Path.size() == 2 && Path[0] == "beaver" && Path[1] == "Symbol");
}

bool isContainer(const Class &C) {
  return any_of(C.Ancestors, [](const Class *A) {
    return A->Origin == Class::Library &&
           is_contained({"Iterable", "Iterator", "Map", "Entry", "Collections",
                         "Arrays", "Objects"},
                        A->Name);
  });
}

bool inheritsLibraryCode(const Class &C) {
  return any_of(C.Ancestors, [](const Class *A) {
    return A->Origin == Class::Library && A->Super &&
           !isLibraryInterface(A->Name) && A->Name != "Enum" &&
           A->Name != "Cloneable" && A->Name != "Serializable";
  });
}

bool mayHaveUnlisted(const Class &C, StringRef) {
  return C.Origin == Class::Library ? C.Super != nullptr
                                    : inheritsLibraryCode(C);
}

static bool mayBeUsers(const Type *Ty) {
  if (Ty->Kind >= Type::Variable)
    return true;
  if (const Class *C = Ty->Decl;
      C && (C->Origin != Class::Library || C->Name == "Object" ||
            Ty->Arguments.size() < C->Variables.size()))
    return true;
  return any_of(Ty->Arguments, mayBeUsers);
}

const Type *typeOfUnlisted(Program &P, const Type *Receiver,
                           ArrayRef<const Type *> Arguments,
                           const Type *Otherwise) {
  SmallVector<const Type *> Inputs(Arguments);
  Inputs.push_back(Receiver);
  if (Otherwise)
    Inputs.push_back(Otherwise);
  const Class *C = Receiver->upperClass();
  if (C && (isInertClass(C->Name) || C->isOpaque()) &&
      none_of(Inputs, mayBeUsers))
    return P.library("?")->Self;
  return P.madeFrom(Inputs);
}

unsigned traitsOf(StringRef Method) {
  static const StringMap<unsigned> Traits = [] {
    static constexpr std::pair<unsigned, StringRef> Groups[] = {
        {Finishes, "get getAsInt getAsLong getAsDouble getAsBoolean apply "
                   "applyAsInt test accept run call compare sum count average "
                   "toList toArray findFirst findAny orElse orElseThrow "
                   "isPresent isEmpty"},
        {Finishes | Invokes,
         "forEach forEachOrdered forEachRemaining anyMatch allMatch noneMatch "
         "collect reduce min max sort removeIf replaceAll computeIfAbsent "
         "computeIfPresent compute merge ifPresent orElseGet"},
        {Combines, "map mapToInt mapToLong mapToDouble mapToObj flatMap filter "
                   "peek sorted distinct limit skip boxed takeWhile dropWhile "
                   "comparing comparingInt thenComparing reversed andThen "
                   "compose and or negate toMap groupingBy mapping"},
        {Stores, "add addFirst addLast push offer set get getOrDefault put "
                 "putIfAbsent contains containsKey containsValue remove "
                 "indexOf lastIndexOf singleton singletonList asList hash of "
                 "ofNullable requireNonNull orElse"},
        {Positional, "add addFirst addLast push offer set get addAll "
                     "singletonList asList"},
        {Prints, "toString deepToString valueOf append insert print println "
                 "printf format formatted"},
        {Compares, "equals hashCode sort containsAll removeAll retainAll poll"},
        {Drains, "addAll putAll containsAll removeAll retainAll equals"},
    };
    StringMap<unsigned> Table;
    for (const auto &[Trait, Names] : Groups)
      for (StringRef Name : split(Names, ' '))
        Table[Name] |= Trait;
    return Table;
  }();
  return Traits.lookup(Method);
}

} // namespace ag::java
