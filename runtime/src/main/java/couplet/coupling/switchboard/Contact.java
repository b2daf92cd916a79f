package couplet.coupling.switchboard;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.Link;
import couplet.participant.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Two exchanges at one place that pass energy: a motion or temperature one way, and the load that
 * answers it the other.
 */
record Contact(Link motion, Link load) {
  /** All among some links, in the order of their motions. */
  static List<Contact> among(List<Link> links) {
    Map<String, List<Link>> loads =
        links.stream()
            .filter(link -> link.source().kind() == Port.Kind.CONSERVATIVE)
            .collect(Collectors.groupingBy(link -> link.exchange().from().participant()));
    List<Contact> contacts = new ArrayList<>();
    for (Link motion : links) {
      Exchange there = motion.exchange();
      for (Link load : loads.getOrDefault(there.to().participant(), List.of())) {
        if (motion.source().kind() == Port.Kind.CONSISTENT
            && samePlace(there.from(), load.exchange().to())
            && samePlace(there.to(), load.exchange().from())
            && motion.source().size() == load.target().size()
            && motion.target().size() == load.source().size()) {
          contacts.add(new Contact(motion, load));
        }
      }
    }
    return contacts;
  }

  private static boolean samePlace(Exchange.End one, Exchange.End other) {
    return one.participant().equals(other.participant())
        && one.request().on().equals(other.request().on());
  }
}
