// Functional interfaces. The library's own instances, such as the result of
// andThen(), keep the functions that they are made of. Library.h explains the
// notation.
R"java(
package java.lang;
@Complete @Runs interface Runnable { void run(); }

package java.util;
@Complete @Runs interface Comparator<T> {
  int compare(@Compared T, @Compared T);
  @Defers Comparator<T> reversed() {}
  @Defers Comparator<T> thenComparing(@Deferred @Run Comparator<? super T>) {}
  @Defers <U extends Comparable<? super U>> Comparator<T> thenComparing(
      @Deferred @Run @Compared(R) Function<? super T, U>) {}
  @Defers Comparator<T> thenComparingInt(@Deferred @Run ToIntFunction<? super T>) {}
  @Defers Comparator<T> thenComparingLong(@Deferred @Run ToLongFunction<? super T>) {}
  @Defers Comparator<T> thenComparingDouble(
      @Deferred @Run ToDoubleFunction<? super T>) {}
  static <T extends Comparable<? super T>> Comparator<T> naturalOrder();
  static <T extends Comparable<? super T>> Comparator<T> reverseOrder();
  static <T, U extends Comparable<? super U>> Comparator<T> comparing(
      @Deferred @Run @Compared(R) Function<? super T, U>);
  static <T> Comparator<T> comparingInt(@Deferred @Run ToIntFunction<? super T>);
  static <T> Comparator<T> comparingLong(@Deferred @Run ToLongFunction<? super T>);
  static <T> Comparator<T> comparingDouble(@Deferred @Run ToDoubleFunction<? super T>);
}

package java.util.concurrent;
@Complete @Runs interface Callable<V> { V call(); }

package java.util.function;
@Complete @Runs interface Supplier<T> { T get(); }
@Complete @Runs interface IntSupplier { int getAsInt(); }
@Complete @Runs interface LongSupplier { long getAsLong(); }
@Complete @Runs interface DoubleSupplier { double getAsDouble(); }
@Complete @Runs interface BooleanSupplier { boolean getAsBoolean(); }
@Complete @Runs interface Consumer<T> {
  void accept(@Stored T);
  @Defers Consumer<T> andThen(@Deferred @Run Consumer<? super T>) {}
}
@Runs interface BiConsumer<T, U> { void accept(@Stored T, @Stored U); }
@Runs interface IntConsumer { void accept(int); }
// Only isEqual() makes a predicate that compares, and it is not described.
@Complete @Runs interface Predicate<T> {
  boolean test(@Stored T); @Defers Predicate<T> negate() {}
  @Defers Predicate<T> and(@Deferred @Run Predicate<? super T>) {}
  @Defers Predicate<T> or(@Deferred @Run Predicate<? super T>) {}
  static <T> Predicate<T> not(@Kept @Run Predicate<? super T>);
}
@Runs interface BiPredicate<T, U> { boolean test(@Stored T, @Stored U); }
@Runs interface IntPredicate { boolean test(int); }
@Complete @Runs interface Function<T, R> {
  R apply(@Stored T); static <T> Function<T, T> identity();
  @Defers <V> Function<T, V> andThen(@Deferred @Run Function<? super R, V>) {}
  @Defers <V> Function<V, R> compose(@Deferred @Run Function<? super V, T>) {}
}
@Runs interface BiFunction<T, U, R> { R apply(@Stored T, @Stored U); }
@Complete interface UnaryOperator<T> extends Function<T, T> {}
interface BinaryOperator<T> extends BiFunction<T, T, T> {}
@Complete @Runs interface IntFunction<R> { R apply(int); }
@Complete @Runs interface ToIntFunction<T> { int applyAsInt(@Stored T); }
@Complete @Runs interface ToLongFunction<T> { long applyAsLong(@Stored T); }
@Complete @Runs interface ToDoubleFunction<T> { double applyAsDouble(@Stored T); }
@Runs interface IntUnaryOperator { int applyAsInt(int); }
@Complete @Runs interface IntBinaryOperator { int applyAsInt(int, int); }
)java",
" and andThen compose negate or "
