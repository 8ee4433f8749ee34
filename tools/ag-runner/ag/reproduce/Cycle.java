package ag.reproduce;

import ag.reproduce.Probe.Kind;
import ag.reproduce.Subject.Attribute;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The calls from an instance back to itself, as the probe saw them. */
final class Cycle {
  private static final class Step {
    Class<?> type;
    Probe.Site site;
    /** The attribute or token that gave the caller this node, if that is known. */
    Probe.Site source;
  }

  /** The message of the evaluator's exception; null if the stack overflows instead. */
  final String message;
  private final List<Step> steps = new ArrayList<>();
  private final Throwable where;

  /** The last of the {@code calls} repeats the first. */
  Cycle(List<Call> calls, String message, Throwable where) {
    this.message = message;
    this.where = where;
    for (int i = 1; i < calls.size(); i++) {
      Call call = calls.get(i);
      Call caller = calls.get(i - 1);
      Step step = new Step();
      step.type = call.node.getClass();
      step.site = Probe.site(call.site);
      int source = caller.sourceOf(call.node);
      step.source = source < 0 || Probe.site(source).kind == Kind.REWRITE ? null
          : Probe.site(source);
      steps.add(step);
    }
    // A loop of several nodes often takes the same steps on each.
    int period = 1;
    while (steps.size() % period != 0 || !hasPeriod(period)) {
      period++;
    }
    steps.subList(period, steps.size()).clear();
  }

  private boolean hasPeriod(int period) {
    for (int i = period; i < steps.size(); i++) {
      Step step = steps.get(i);
      Step earlier = steps.get(i - period);
      if (step.type != earlier.type || step.site != earlier.site || step.source != earlier.source) {
        return false;
      }
    }
    return true;
  }

  /** Null unless this step evaluates an attribute. */
  private Attribute attributeAt(int i, Subject subject) {
    Step step = steps.get(i);
    Attribute attribute =
        step.site.kind == Kind.ATTRIBUTE ? subject.attributeAt(step.type, step.site) : null;
    // With --rewrite=cnta, a parent gets each nonterminal child that it has made, to see which one
    // asks for an inherited attribute. That may rewrite the child, but does not evaluate it.
    boolean onlyLooks = attribute != null && attribute.isNonterminal
        && steps.get(Math.floorMod(i - 1, steps.size())).site.kind == Kind.DEFINITION
        && steps.get((i + 1) % steps.size()).site.kind == Kind.REWRITE;
    return onlyLooks ? null : attribute;
  }

  Signature signature(Subject subject) {
    Signature signature = new Signature();
    for (int i = 0; i < steps.size(); i++) {
      Attribute attribute = attributeAt(i, subject);
      Step step = steps.get(i);
      if (attribute != null) {
        signature.attributes.add(attribute.id());
        signature.equations.add(step.site.owner + "." + attribute.id()
            + (step.source == null ? "" : " through " + step.source.name));
      }
    }
    return signature;
  }

  /** Whether the classes as they are have failed on this cycle, by throwing {@code thrown}. */
  boolean explains(Throwable thrown) {
    for (int i = 0; thrown != null && i < 16; i++, thrown = thrown.getCause()) {
      if (message != null && ag.runner.Evaluator.isCircularity(thrown)) {
        return message.equals(thrown.getMessage());
      }
      if (message == null && thrown instanceof StackOverflowError) {
        Set<String> running = new TreeSet<>();
        for (StackTraceElement frame : thrown.getStackTrace()) {
          running.add(frame.getMethodName());
        }
        // Only the top of the stack is kept, which a long cycle may not fit into.
        return steps.stream().anyMatch(step -> running.contains(step.site.name));
      }
    }
    return false;
  }

  /** Adds the members "steps", "methods" and "classes" for ag-opt. */
  void describe(Subject subject, Map<String, Object> json) {
    List<Object> described = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Attribute attribute = attributeAt(i, subject);
      if (attribute != null || step.site.kind == Kind.DEFINITION) {
        Map<String, Object> each = new HashMap<>();
        each.put("class", step.type.getSimpleName());
        each.put("attributes", attribute == null ? new ArrayList<>() : attribute.declarations);
        each.put("through", step.source == null ? "" : step.source.name);
        described.add(each);
      }
    }
    json.put("steps", described);

    Set<String> methods = new TreeSet<>();
    Set<String> classes = new TreeSet<>();
    int watched = 0;
    for (StackTraceElement frame : where.getStackTrace()) {
      if (frame.getMethodName().endsWith(Wrapper.SUFFIX) && ++watched > steps.size()) {
        break;
      }
      methods.add(frame.getMethodName());
      classes.add(frame.getClassName().replaceAll(".*\\.|\\$.*", ""));
    }
    json.put("methods", methods);
    json.put("classes", classes);
  }
}
