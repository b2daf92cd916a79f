package couplet;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.Linearisable;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.testkit.WrappedType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Acts before chosen calls of participants, counted over all their instances, and counts their
 * closings.
 */
final class Tripwires {
  /** Stands for every method but {@code close}. */
  static final String ANY = "*";

  private final Map<String, Runnable> events = new ConcurrentHashMap<>();
  private final Map<String, Integer> calls = new ConcurrentHashMap<>();
  private final List<AtomicInteger> closings = new CopyOnWriteArrayList<>();

  /** Calls count from one. Building is the method {@code create}. */
  Tripwires at(String participant, String method, int call, Runnable event) {
    events.put(participant + "." + method + call, event);
    return this;
  }

  Tripwires throwAt(String participant, String method, int call) {
    return at(
        participant,
        method,
        call,
        () -> {
          throw new IllegalStateException("tripped");
        });
  }

  int calls(String participant, String method) {
    return calls.getOrDefault(participant + "." + method, 0);
  }

  void assertEachClosedOnce() {
    assertThat(closings).isNotEmpty().allMatch(count -> count.get() == 1);
  }

  ParticipantType in(ParticipantType type) {
    return new WrappedType(
        type,
        (setup, inner) -> {
          pass(setup.name(), "create");
          AtomicInteger closed = new AtomicInteger();
          closings.add(closed);
          Class<?> contract =
              inner instanceof Linearisable ? Linearisable.class : Participant.class;
          return (Participant)
              Proxy.newProxyInstance(
                  contract.getClassLoader(),
                  new Class<?>[] {contract},
                  (proxy, method, arguments) -> {
                    if (method.getName().equals("close")) {
                      closed.incrementAndGet();
                    }
                    pass(setup.name(), method.getName());
                    try {
                      return method.invoke(inner, arguments);
                    } catch (InvocationTargetException thrown) {
                      throw thrown.getCause();
                    }
                  });
        });
  }

  private void pass(String participant, String method) {
    for (String kind : method.equals("close") ? List.of(method) : List.of(method, ANY)) {
      String key = participant + "." + kind;
      events.getOrDefault(key + calls.merge(key, 1, Integer::sum), () -> {}).run();
    }
  }
}
