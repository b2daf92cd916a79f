package couplet.linalg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Shares the fronts of a tree among threads: first whole subtrees, then the fronts above them level
 * by level (Geist and Ng 1989).
 */
final class TreeSchedule {
  private static final int SUBTREES_PER_THREAD = 3;

  /** Less work than this, in entries of the factors, is not worth handing to another thread. */
  private static final long SMALLEST_TASK = 50_000;

  private final Workers workers;
  private final List<List<Run>> stages = new ArrayList<>();

  /** Consecutive fronts for one thread. */
  private record Run(int first, int last, long cost) {}

  TreeSchedule(AssemblyTree tree, Workers workers) {
    this.workers = workers;
    int fronts = tree.fronts();
    long[] subtreeCost = new long[fronts];
    long total = 0;
    for (int front = 0; front < fronts; front++) {
      total += tree.entries(front);
      subtreeCost[front] += tree.entries(front);
      if (tree.parent()[front] >= 0) {
        subtreeCost[tree.parent()[front]] += subtreeCost[front];
      }
    }
    long limit =
        workers.count() == 1
            ? total
            : Math.max(SMALLEST_TASK, total / (SUBTREES_PER_THREAD * (long) workers.count()));
    int[] level = new int[fronts];
    int first = 0;
    long cost = 0;
    for (int front = 0; front < fronts; front++) {
      int parent = tree.parent()[front];
      if (subtreeCost[front] > limit) {
        add(level[front], new Run(front, front, tree.entries(front)));
        first = front + 1;
      } else if (parent < 0 || subtreeCost[parent] > limit) {
        cost += subtreeCost[front];
        if (cost >= SMALLEST_TASK || front + 1 == fronts || subtreeCost[front + 1] > limit) {
          add(0, new Run(first, front, cost));
          first = front + 1;
          cost = 0;
        }
      }
      if (parent >= 0 && subtreeCost[parent] > limit) {
        level[parent] = Math.max(level[parent], level[front] + 1);
      }
    }
    stages.forEach(stage -> stage.sort(Comparator.comparingLong(Run::cost).reversed()));
  }

  /** Visits each front after its children. */
  void upwards(Workers.Task visit) {
    for (List<Run> stage : stages) {
      workers.forEach(
          stage.size(),
          (index, worker) -> {
            Run run = stage.get(index);
            for (int front = run.first(); front <= run.last(); front++) {
              visit.run(front, worker);
            }
          });
    }
  }

  /** Visits each front before its children. */
  void downwards(Workers.Task visit) {
    for (int level = stages.size() - 1; level >= 0; level--) {
      List<Run> stage = stages.get(level);
      workers.forEach(
          stage.size(),
          (index, worker) -> {
            Run run = stage.get(index);
            for (int front = run.last(); front >= run.first(); front--) {
              visit.run(front, worker);
            }
          });
    }
  }

  private void add(int level, Run run) {
    while (stages.size() <= level) {
      stages.add(new ArrayList<>());
    }
    stages.get(level).add(run);
  }
}
