package couplet.linalg.lu;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Cuts a tree into branches for threads: first whole subtrees, then the fronts above them level by
 * level (Geist and Ng 1989). The cut fixes the order of sums, so it ignores the number of threads.
 */
final class TreeCut {
  /** A subtree with more than this share of the factors' entries is cut up. */
  private static final double LARGEST_SHARE = 0.05;

  /** Fewer entries than this are not worth handing to another thread. */
  private static final long SMALLEST_BRANCH = 50_000;

  private TreeCut() {}

  /**
   * Returns lists of independent branches, largest first, that need only those of earlier lists.
   */
  static List<List<Branch>> of(AssemblyTree tree) {
    int fronts = tree.fronts();
    long[] subtreeEntries = new long[fronts];
    long total = 0;
    for (int front = 0; front < fronts; front++) {
      total += tree.entries(front);
      subtreeEntries[front] += tree.entries(front);
      if (tree.parent()[front] >= 0) {
        subtreeEntries[tree.parent()[front]] += subtreeEntries[front];
      }
    }
    double limit = Math.max(2 * SMALLEST_BRANCH, LARGEST_SHARE * total);
    List<List<Branch>> stages = new ArrayList<>();
    int[] level = new int[fronts];
    int first = 0;
    long entries = 0;
    for (int front = 0; front < fronts; front++) {
      int parent = tree.parent()[front];
      boolean parentIsCut = parent >= 0 && subtreeEntries[parent] > limit;
      if (parentIsCut) {
        level[parent] = Math.max(level[parent], level[front] + 1);
      }
      entries += tree.entries(front);
      // Small neighbouring subtrees share a branch; a front above the cut has one to itself.
      boolean ends =
          entries >= SMALLEST_BRANCH
              || front + 1 == fronts
              || subtreeEntries[front] > limit
              || subtreeEntries[front + 1] > limit;
      if (ends && (parent < 0 || parentIsCut)) {
        if (level[front] == stages.size()) {
          stages.add(new ArrayList<>());
        }
        stages.get(level[front]).add(new Branch(tree, first, front));
        first = front + 1;
        entries = 0;
      }
    }
    Comparator<Branch> bySize = Comparator.comparingInt(branch -> branch.factors().lower().length);
    stages.forEach(stage -> stage.sort(bySize.reversed()));
    return stages;
  }
}
