// Streams and collectors. They keep their source, and the functions of the
// stages so far. Library.h explains the notation.
R"java(
package java.util;
@Runs interface Spliterator<T> {
  boolean tryAdvance(@Run Consumer<? super T>);
  void forEachRemaining(@Run Consumer<? super T>) {}
}

package java.util.stream;
@Defers interface Stream<T> extends AutoCloseable {
  Stream<T> filter(@Deferred @Run Predicate<? super T>);
  Stream<T> peek(@Deferred @Run Consumer<? super T>);
  Stream<T> takeWhile(@Deferred @Run Predicate<? super T>) {}
  Stream<T> dropWhile(@Deferred @Run Predicate<? super T>) {}
  <R> Stream<R> map(@Deferred @Run Function<? super T, R>);
  <R> Stream<R> flatMap(@Deferred @Run(R) Function<? super T, Stream<R>>);
  IntStream mapToInt(@Deferred @Run ToIntFunction<? super T>);
  LongStream mapToLong(@Deferred @Run ToLongFunction<? super T>);
  DoubleStream mapToDouble(@Deferred @Run ToDoubleFunction<? super T>);
  Stream<T> limit(long); Stream<T> skip(long); Iterator<T> iterator();
  @Defers @Compares Stream<T> distinct(); @Defers @Compares Stream<T> sorted();
  @Defers @Compares Stream<T> sorted(@Deferred @Run Comparator<? super T>);
  @Runs void forEach(@Run Consumer<? super T>);
  @Runs void forEachOrdered(@Run Consumer<? super T>);
  @Runs boolean anyMatch(@Run Predicate<? super T>);
  @Runs boolean allMatch(@Run Predicate<? super T>);
  @Runs boolean noneMatch(@Run Predicate<? super T>);
  @Runs Optional<T> findFirst(); @Runs Optional<T> findAny(); @Runs long count();
  @Runs List<T> toList() {} @Runs Object[] toArray();
  @Runs <A> A[] toArray(@Run IntFunction<A[]>);
  @Compares Optional<T> min(@Run Comparator<? super T>);
  @Compares Optional<T> max(@Run Comparator<? super T>);
  @Runs Optional<T> reduce(@Run BinaryOperator<T>);
  @Runs T reduce(@Stored T, @Run BinaryOperator<T>);
  @Runs <U> U reduce(@Stored U, @Run BiFunction<U, ? super T, U>,
                     @Run BinaryOperator<U>);
  @Runs <R, A> R collect(@Run Collector<? super T, A, R>);
  static <T> Stream<T> empty(); static <T> Stream<T> of(@Stored T...);
  static <T> Stream<T> concat(@Kept @Run Stream<T>, @Kept @Run Stream<T>);
}
@Defers interface IntStream extends AutoCloseable {
  IntStream filter(@Deferred @Run IntPredicate);
  IntStream map(@Deferred @Run IntUnaryOperator);
  <U> Stream<U> mapToObj(@Deferred @Run IntFunction<U>); Stream<Integer> boxed();
  @Runs int sum(); @Runs long count(); @Runs int[] toArray();
  @Runs OptionalInt max(); @Runs OptionalInt min(); @Runs OptionalInt findFirst();
  @Runs void forEach(@Run IntConsumer);
  @Runs boolean anyMatch(@Run IntPredicate); @Runs boolean allMatch(@Run IntPredicate);
  static IntStream range(int, int); static IntStream rangeClosed(int, int);
}
@Runs interface LongStream extends AutoCloseable { long sum(); }
@Runs interface DoubleStream extends AutoCloseable { double sum(); }
final class StreamSupport {
  static <T> Stream<T> stream(@Kept @Run Spliterator<T>, boolean);
}
interface Collector<T, A, R> {}
// On a static method, @Compares and @Prints apply to the type of the result.
final class Collectors {
  static <T> Collector<T, ?, List<T>> toList();
  static <T> Collector<T, ?, Long> counting();
  @Defers @Compares(T) static <T> Collector<T, ?, Set<T>> toSet();
  @Defers @Compares static <T, C extends Collection<T>> Collector<T, ?, C>
      toCollection(@Deferred @Run(T) Supplier<C>);
  @Defers @Prints(T) static Collector<CharSequence, ?, String> joining();
  @Defers @Prints(T) static Collector<CharSequence, ?, String> joining(
      @Printed CharSequence);
  @Defers @Prints(T) static Collector<CharSequence, ?, String> joining(
      @Printed CharSequence, @Printed CharSequence, @Printed CharSequence);
  static <T, K> Collector<T, ?, Map<K, List<T>>> groupingBy(
      @Deferred @Run @Compared(R) Function<? super T, K>);
  // Its message for a duplicate key shows the key and both values.
  static <T, K, U> Collector<T, ?, Map<K, U>> toMap(
      @Deferred @Run @Compared(R) @Printed(R) Function<? super T, K>,
      @Deferred @Run @Printed(R) Function<? super T, U>);
}
)java",
" accumulator allMatch anyMatch asDoubleStream asLongStream average boxed"
" characteristics collect combiner count distinct dropWhile estimateSize"
" filter findAny findFirst finisher flatMap flatMapToDouble flatMapToInt"
" flatMapToLong forEach forEachOrdered gather getComparator"
" getExactSizeIfKnown hasCharacteristics isParallel iterator limit map"
" mapMulti mapMultiToDouble mapMultiToInt mapMultiToLong mapToDouble mapToInt"
" mapToLong mapToObj max min noneMatch onClose parallel peek reduce sequential"
" skip sorted spliterator summaryStatistics supplier takeWhile toArray"
" trySplit unordered "
