package ag.reproduce;

import ag.reproduce.Asker.Place;
import ag.runner.NodeClass;
import ag.runner.NodeClass.Component;
import ag.runner.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The user's assumptions that a child holds only certain classes. */
final class Restrictions {
  private final Subject subject;

  Restrictions(Subject subject) {
    this.subject = subject;
  }

  /** The numbers of those that such a child breaks. */
  Set<Integer> brokenBy(Class<?> owner, Component child, Class<?> held) {
    Set<Integer> broken = new TreeSet<>();
    for (List<String> each : subject.plan.holdsOnly) {
      if (each.get(2).equals(child.name) && subject.isA(owner, each.get(1))
          && each.stream().skip(3).noneMatch(name -> subject.isA(held, name))) {
        broken.add(Integer.valueOf(each.get(0)));
      }
    }
    return broken;
  }

  /** The numbers of those that the tree of an input breaks, before or after its rewrites. */
  Set<Integer> brokenBy(Input input) {
    Set<Integer> broken = new TreeSet<>();
    Asker asker = new Asker(subject, input, new Tally());
    if (subject.plan.holdsOnly.isEmpty() || !asker.renew()) {
      return broken;
    }
    List<Place> places = new ArrayList<>();
    asker.traverse(Query.ROOT, true, places, Explorer.MOST_NODES);
    asker.traverse(Query.ROOT, false, places, 2 * Explorer.MOST_NODES);
    for (Place place : places) {
      Component child = componentOf(subject, place.query);
      if (child != null && child.kind == NodeClass.Kind.CHILD) {
        broken.addAll(brokenBy(place.query.receiverClass(), child, place.type));
      } else if (child == null && place.query != Query.ROOT) {
        Query holder = place.query.receiver();
        child = componentOf(subject, holder);
        if (child != null && child.kind != NodeClass.Kind.CHILD) {
          broken.addAll(brokenBy(holder.receiverClass(), child, place.type));
        }
      }
    }
    return broken;
  }

  /** The child that the last call of a query gets; null if it is no call of that kind. */
  static Component componentOf(Subject subject, Query query) {
    if (query.method() != subject.grammar.getChild
        && query.method() != subject.grammar.getRawChild) {
      return null;
    }
    NodeClass owner = subject.grammar.classNamed(query.receiverClass().getName());
    int index = (Integer) query.arguments()[0];
    return owner == null || index >= owner.children.size() ? null : owner.children.get(index);
  }
}
