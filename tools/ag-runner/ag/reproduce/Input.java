package ag.reproduce;

import ag.runner.Grammar;
import ag.runner.Values;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What a trial is made on: a tree, or the text of a program. */
interface Input {
  /** Draws inputs. */
  interface Source {
    /**
     * The input of a trial, which depends on nothing but the arguments; null if there is none.
     *
     * @param aim the finding to look for, or null
     */
    Input draw(int trial, Plan.Finding aim, java.util.Random random, Tally tally)
        throws IOException, ReflectiveOperationException;
  }

  /** A fresh tree of the classes of {@code grammar}. */
  Object create(Grammar grammar) throws IOException, ReflectiveOperationException;

  /** What the arguments of attributes are drawn from. */
  Values values();

  /** In nodes or in tokens. */
  int size();

  /** Whether making the tree takes no longer than asking it something. */
  boolean isCheap();

  /** An input that passes {@code test}, as this one does, and from which nothing more can go. */
  Input shrink(Predicate<Input> test);

  /** Adds the members that tell ag-opt what this is. */
  void describe(Map<String, Object> json);

  /** Java statements that leave the tree in the variable {@code root}. */
  List<String> spell();
}
