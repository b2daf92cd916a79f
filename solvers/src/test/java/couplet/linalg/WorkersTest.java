package couplet.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  @Test
  void everyThreadTakesPartUnderItsOwnNumber() {
    try (Workers workers = Workers.of(3)) {
      for (int round = 0; round < 50; round++) {
        Phaser allRunning = new Phaser(3);
        Set<Integer> numbers = ConcurrentHashMap.newKeySet();
        workers.forEach(
            3,
            (index, worker) -> {
              numbers.add(worker);
              allRunning.arriveAndAwaitAdvance();
            });
        assertThat(numbers).containsExactlyInAnyOrder(0, 1, 2);
      }
    }
  }

  @Test
  void nestedLoopsFromSeveralCallersRunEachTaskOnce() {
    AtomicIntegerArray runs = new AtomicIntegerArray(3 * 200 * 10);
    try (Workers callers = Workers.of(3);
        Workers workers = Workers.of(3)) {
      callers.forEach(
          3,
          (caller, unused) ->
              workers.forEach(
                  200,
                  (outer, outerWorker) -> {
                    AtomicIntegerArray busy = new AtomicIntegerArray(workers.count());
                    workers.forEach(
                        10,
                        (inner, worker) -> {
                          assertThat(busy.getAndSet(worker, 1)).isZero();
                          runs.incrementAndGet((caller * 200 + outer) * 10 + inner);
                          busy.set(worker, 0);
                        });
                  }));
    }
    for (int i = 0; i < runs.length(); i++) {
      assertThat(runs.get(i)).isOne();
    }
  }

  @Test
  void theLowestFailureIsRethrownEvenIfItComesLast() {
    Phaser laterTaskHasFailed = new Phaser(2);
    try (Workers workers = Workers.of(2)) {
      Workers.Task task =
          (index, worker) -> {
            if (index != 1) {
              laterTaskHasFailed.arriveAndAwaitAdvance();
            }
            throw new IllegalStateException("task " + index);
          };
      assertThatThrownBy(() -> workers.forEach(3, task)).hasMessage("task 0");
    }
  }

  @Test
  void aClosedTeamStillRunsLoops() {
    Workers workers = Workers.of(2);
    workers.close();
    AtomicInteger runs = new AtomicInteger();
    workers.forEach(5, (index, worker) -> runs.incrementAndGet());
    assertThat(runs).hasValue(5);
  }
}
