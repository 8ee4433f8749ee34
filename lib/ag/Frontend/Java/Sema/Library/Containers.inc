// Collections, maps and iterators. They keep comparators, and the containers
// that they are views of. Library.h explains the notation.
R"java(
package java.lang;
@Complete @Runs interface Iterable<T> {
  Iterator<T> iterator(); void forEach(@Run Consumer<? super T>) {}
  @Defers Spliterator<T> spliterator() {}
}

package java.util;
@Complete @Runs interface Iterator<E> {
  boolean hasNext(); E next(); @Compares void remove() {}
  void forEachRemaining(@Run Consumer<? super E>) {}
}
@Complete @Runs interface ListIterator<E> extends Iterator<E> {
  boolean hasPrevious(); E previous(); int nextIndex(); int previousIndex();
  void remove(); void set(@Stored E); void add(@Stored E);
}
@Complete @Runs interface Enumeration<E> {
  boolean hasMoreElements(); E nextElement(); @Defers Iterator<E> asIterator() {}
}
@Complete interface RandomAccess {}
@Runs interface Collection<E> extends Iterable<E> {
  int size(); boolean isEmpty(); void clear();
  Object[] toArray(); <T> T[] toArray(@Stored T[]);
  <T> T[] toArray(@Run IntFunction<T[]>) {}
  @Defers Stream<E> stream() {} @Defers Stream<E> parallelStream() {}
  @Compares boolean add(@Compared E); @Compares boolean remove(@Compared Object);
  @Compares boolean contains(@Compared Object);
  @Compares boolean addAll(@Run @Compared Collection<E>);
  @Compares boolean containsAll(@Run @Compared Collection<?>);
  @Compares boolean removeAll(@Run @Compared Collection<?>);
  @Compares boolean retainAll(@Run @Compared Collection<?>);
  @Compares boolean removeIf(@Run Predicate<? super E>) {}
}
@Runs interface List<E> extends Collection<E> {
  E get(int); E set(int, @Stored E); E remove(int); List<E> subList(int, int);
  boolean add(@Stored E); void add(int, @Stored E);
  boolean addAll(@Run Collection<E>); boolean addAll(int, @Run Collection<E>);
  ListIterator<E> listIterator(); ListIterator<E> listIterator(int);
  @Compares int indexOf(@Compared Object);
  @Compares int lastIndexOf(@Compared Object);
  @Compares void sort(@Run Comparator<? super E>) {}
  void replaceAll(@Run UnaryOperator<E>) {}
  static <E> List<E> of(@Stored E...);
  static <E> List<E> copyOf(@Run Collection<E>);
}
@Runs interface Queue<E> extends Collection<E> {
  E peek(); E element(); @Compares E poll(); @Compares E remove();
  @Compares boolean offer(@Compared E);
}
@Runs interface Deque<E> extends Queue<E> {
  E poll(); E remove(); E pop(); E getFirst(); E getLast(); E peekFirst();
  E peekLast(); E pollFirst(); E pollLast(); E removeFirst(); E removeLast();
  boolean add(@Stored E); boolean offer(@Stored E); void push(@Stored E);
  void addFirst(@Stored E); void addLast(@Stored E);
  boolean offerFirst(@Stored E); boolean offerLast(@Stored E);
  Iterator<E> descendingIterator();
}
@Runs interface Set<E> extends Collection<E> {
  // Its message for a duplicate shows the element.
  static <E> Set<E> of(@Compared @Printed E...);
  static <E> Set<E> copyOf(@Run @Compared Collection<E>);
}
@Compares interface SortedSet<E> extends Set<E> {
  @Runs E first(); @Runs E last();
  SortedSet<E> subSet(@Kept @Compared E, @Kept @Compared E);
  SortedSet<E> headSet(@Kept @Compared E); SortedSet<E> tailSet(@Kept @Compared E);
}
@Runs interface NavigableSet<E> extends SortedSet<E> {
  E pollFirst(); E pollLast(); Iterator<E> descendingIterator();
  NavigableSet<E> descendingSet();
  @Compares E lower(@Compared E); @Compares E floor(@Compared E);
  @Compares E higher(@Compared E); @Compares E ceiling(@Compared E);
}
@Runs interface Map<K, V> {
  int size(); boolean isEmpty(); void clear();
  Set<K> keySet(); Set<Entry<K, V>> entrySet();
  // To remove a value is to look up its key.
  @Defers @Compares(K) Collection<V> values();
  @Compares(K) V get(@Compared Object); @Compares(K) V remove(@Compared Object);
  @Compares(K) V put(@Compared K, @Stored V);
  @Compares(K) V putIfAbsent(@Compared K, @Stored V) {}
  @Compares(K) V getOrDefault(@Compared Object, @Stored V) {}
  @Compares(K) boolean containsKey(@Compared Object);
  @Compares(V) boolean containsValue(@Compared Object);
  @Compares(K) void putAll(@Run Map<K, V>);
  @Compares(K) V computeIfAbsent(@Compared K, @Run Function<? super K, V>) {}
  @Compares(K) V computeIfPresent(@Compared K,
                                  @Run BiFunction<? super K, ? super V, V>) {}
  @Compares(K) V compute(@Compared K, @Run BiFunction<? super K, ? super V, V>) {}
  @Compares(K) V merge(@Compared K, @Stored V,
                       @Run BiFunction<? super V, ? super V, V>) {}
  void forEach(@Run BiConsumer<? super K, ? super V>) {}
  @Compares(K) void replaceAll(@Run BiFunction<? super K, ? super V, V>) {}
  static <K, V> Entry<K, V> entry(@Stored K, @Stored V);
  @Complete @Runs interface Entry<K, V> {
    K getKey(); V getValue(); @Compares(K) V setValue(@Stored V);
  }
}
@Runs interface SortedMap<K, V> extends Map<K, V> { K firstKey(); K lastKey(); }
@Runs interface NavigableMap<K, V> extends SortedMap<K, V> {
  Entry<K, V> firstEntry(); Entry<K, V> lastEntry();
  @Compares(K) K floorKey(@Compared K); @Compares(K) K ceilingKey(@Compared K);
  @Compares(K) Entry<K, V> floorEntry(@Compared K);
  @Compares(K) Entry<K, V> ceilingEntry(@Compared K);
}

class AbstractCollection<E> implements Collection<E> {}
class AbstractList<E> extends AbstractCollection<E> implements List<E> {}
class AbstractSet<E> extends AbstractCollection<E> implements Set<E> {}
class AbstractMap<K, V> implements Map<K, V> {}
@Plain class ArrayList<E> extends AbstractList<E>
    implements RandomAccess, Cloneable, Serializable {
  ArrayList(@Run Collection<E>); @Pure void ensureCapacity(int);
  @Pure void trimToSize();
}
@Plain class LinkedList<E> extends AbstractList<E>
    implements Deque<E>, Cloneable, Serializable {
  LinkedList(@Run Collection<E>);
}
@Plain class Vector<E> extends AbstractList<E>
    implements RandomAccess, Cloneable, Serializable {
  Vector(@Run Collection<E>); @Pure E elementAt(int); @Pure E firstElement();
  @Pure E lastElement(); @Pure void addElement(@Stored E);
  @Pure Enumeration<E> elements();
}
@Plain @Pure class Stack<E> extends Vector<E> {
  E push(@Stored E); E pop(); E peek(); boolean empty();
}
@Plain class ArrayDeque<E> extends AbstractCollection<E>
    implements Deque<E>, Cloneable, Serializable {
  ArrayDeque(@Run Collection<E>);
}
class PriorityQueue<E> extends AbstractCollection<E> implements Queue<E>, Serializable {
  PriorityQueue(@Kept @Run Comparator<? super E>);
  PriorityQueue(int, @Kept @Run Comparator<? super E>);
  PriorityQueue(@Run @Compared Collection<E>);
  PriorityQueue(@Kept @Run @Compared PriorityQueue<E>);
  PriorityQueue(@Kept @Run @Compared SortedSet<E>);
}
@Plain class HashSet<E> extends AbstractSet<E> implements Cloneable, Serializable {
  HashSet(@Run @Compared Collection<E>);
}
@Plain class LinkedHashSet<E> extends HashSet<E> {
  LinkedHashSet(@Run @Compared Collection<E>);
}
class TreeSet<E> extends AbstractSet<E>
    implements NavigableSet<E>, Cloneable, Serializable {
  TreeSet(@Kept @Run Comparator<? super E>);
  TreeSet(@Run @Compared Collection<E>); TreeSet(@Kept @Run @Compared SortedSet<E>);
}
@Plain class EnumSet<E extends Enum<E>> extends AbstractSet<E>
    implements Cloneable, Serializable {
  static <E extends Enum<E>> EnumSet<E> noneOf(Class<E>);
  static <E extends Enum<E>> EnumSet<E> allOf(Class<E>);
  static <E extends Enum<E>> EnumSet<E> of(@Stored E, @Stored E...);
}
@Plain class HashMap<K, V> extends AbstractMap<K, V> implements Cloneable, Serializable {
  HashMap(@Run @Compared(K) Map<K, V>);
}
@Plain class LinkedHashMap<K, V> extends HashMap<K, V> {
  LinkedHashMap(@Run @Compared(K) Map<K, V>);
}
@Plain @Pure class IdentityHashMap<K, V> extends AbstractMap<K, V>
    implements Cloneable, Serializable {
  IdentityHashMap(@Run Map<K, V>); V get(@Stored Object); V remove(@Stored Object);
  V put(@Stored K, @Stored V); boolean containsKey(@Stored Object);
}
@Plain class WeakHashMap<K, V> extends AbstractMap<K, V> {}
@Plain class EnumMap<K extends Enum<K>, V> extends AbstractMap<K, V>
    implements Cloneable, Serializable {}
@Plain class Hashtable<K, V> implements Map<K, V>, Cloneable, Serializable {}
class TreeMap<K, V> extends AbstractMap<K, V>
    implements NavigableMap<K, V>, Cloneable, Serializable {
  TreeMap(@Kept @Run Comparator<? super K>);
  TreeMap(@Run @Compared(K) Map<K, V>);
  TreeMap(@Kept @Run @Compared(K) SortedMap<K, V>);
}

class Collections {
  static List EMPTY_LIST; static Set EMPTY_SET; static Map EMPTY_MAP;
  static <T> List<T> emptyList(); static <T> Set<T> emptySet();
  static <K, V> Map<K, V> emptyMap(); static <T> Iterator<T> emptyIterator();
  static <T> List<T> singletonList(@Stored T); static <T> Set<T> singleton(@Stored T);
  static <K, V> Map<K, V> singletonMap(@Stored K, @Stored V);
  static <T> List<T> nCopies(int, @Stored T);
  static <T> Collection<T> unmodifiableCollection(@Kept @Run Collection<T>);
  static <T> List<T> unmodifiableList(@Kept @Run List<T>);
  static <T> Set<T> unmodifiableSet(@Kept @Run Set<T>);
  static <K, V> Map<K, V> unmodifiableMap(@Kept @Run Map<K, V>);
  static <T> SortedSet<T> unmodifiableSortedSet(@Kept @Run SortedSet<T>);
  static <K, V> SortedMap<K, V> unmodifiableSortedMap(@Kept @Run SortedMap<K, V>);
  static <T> Enumeration<T> enumeration(@Kept @Run Collection<T>);
  static <T> ArrayList<T> list(@Run Enumeration<T>);
  static int frequency(@Run @Compared Collection<?>, @Compared Object);
  static <T> List<T> synchronizedList(@Kept @Run List<T>);
  static <T> Set<T> synchronizedSet(@Kept @Run Set<T>);
  static <K, V> Map<K, V> synchronizedMap(@Kept @Run Map<K, V>);
  static <E> Set<E> newSetFromMap(@Kept @Run Map<E, Boolean>);
  static <T> boolean addAll(@Run @Compared Collection<? super T>, @Compared T...);
  static <T extends Comparable<? super T>> void sort(@Run @Compared List<T>);
  static <T> void sort(@Run @Compared List<T>, @Run Comparator<? super T>);
  static <T extends Object> T max(@Run @Compared Collection<T>);
  static <T extends Object> T min(@Run @Compared Collection<T>);
  static <T> T max(@Run @Compared Collection<T>, @Run Comparator<? super T>);
  static <T> T min(@Run @Compared Collection<T>, @Run Comparator<? super T>);
  static void reverse(@Run List<?>); static void swap(@Run List<?>, int, int);
  static boolean disjoint(@Run @Compared Collection<?>, @Run @Compared Collection<?>);
  static <T> Comparator<T> reverseOrder();
}
class Arrays {
  static <T> List<T> asList(@Stored T...); static <T> Stream<T> stream(@Stored T[]);
  static <T> T[] copyOf(@Stored T[], int);
  static <T> T[] copyOfRange(@Stored T[], int, int);
  static void fill(@Stored Object[], @Stored Object);
  static void sort(@Compared Object[]);
  static <T> void sort(@Compared T[], @Run Comparator<? super T>);
  static String toString(@Printed Object[]); static int hashCode(@Compared Object[]);
  static boolean equals(@Compared Object[], @Compared Object[]);
}

package java.util.concurrent;
interface ConcurrentMap<K, V> extends Map<K, V> {}
@Plain class ConcurrentHashMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentMap<K, V>, Serializable {}
)java",
" addFirst addLast capacity ceiling ceilingEntry ceilingKey comparator"
" contains copyInto descendingKeySet descendingMap descendingSet elements"
" ensureCapacity firstEntry floor floorEntry floorKey forEachEntry forEachKey"
" forEachValue getFirst getLast headMap headSet higher higherEntry higherKey"
" insertElementAt keys lastEntry lower lowerEntry lowerKey mappingCount"
" navigableKeySet pollFirstEntry pollLastEntry putFirst putLast reduce"
" reduceEntries reduceEntriesToDouble reduceEntriesToInt reduceEntriesToLong"
" reduceKeys reduceKeysToDouble reduceKeysToInt reduceKeysToLong"
" reduceToDouble reduceToInt reduceToLong reduceValues reduceValuesToDouble"
" reduceValuesToInt reduceValuesToLong rehash removeAllElements"
" removeEldestEntry removeElement removeElementAt removeFirst"
" removeFirstOccurrence removeLast removeLastOccurrence removeRange replace"
" reversed search searchEntries searchKeys searchValues sequencedEntrySet"
" sequencedKeySet sequencedValues setElementAt setSize subMap subSet tailMap"
" tailSet trimToSize "
