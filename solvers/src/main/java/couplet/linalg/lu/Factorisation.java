package couplet.linalg.lu;

import couplet.linalg.Workers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/** One numerical factorisation, with the memory that is needed only while it runs. */
final class Factorisation {
  private static final int TOP_STAGES = 2;

  private final AssemblyTree tree;
  private final AssemblyMap map;

  private final double[] entries;
  private final double[] rowScaleAt;
  private final double[] columnScaleAt;
  private final Kernels kernels;
  private final Workers workers;
  private final ArrayPool[] pools;
  private final int[][] scratch;

  /** The eliminated fronts whose parents have not yet summed them. */
  private final @Nullable FrontalMatrix[] waiting;

  private final int[] pivots;
  private final AtomicIntegerArray childrenDone;

  Factorisation(
      AssemblyTree tree,
      AssemblyMap map,
      double[] entries,
      double[] rowScaleAt,
      double[] columnScaleAt,
      Kernels kernels,
      Workers workers) {
    this.tree = tree;
    this.map = map;

    this.entries = entries;
    this.rowScaleAt = rowScaleAt;
    this.columnScaleAt = columnScaleAt;
    this.kernels = kernels;
    this.workers = workers;
    pools = new ArrayPool[workers.count()];
    Arrays.setAll(pools, worker -> new ArrayPool());
    scratch = new int[workers.count()][rowScaleAt.length];
    waiting = new FrontalMatrix[tree.fronts()];
    pivots = new int[tree.fronts()];
    childrenDone = new AtomicIntegerArray(tree.fronts());
  }

  /**
   * Factors all branches. The thread that completes a front's last child goes on to that front, so
   * that few fronts wait in memory. Only the top stages wait for all threads, which then share
   * them.
   */
  void run(List<List<Branch>> stages) {
    int top = Math.min(stages.size(), Math.max(1, stages.size() - TOP_STAGES));
    Map<Integer, Branch> lower = new HashMap<>();
    stages
        .subList(0, top)
        .forEach(stage -> stage.forEach(branch -> lower.put(branch.firstFront(), branch)));
    List<Branch> leaves =
        stages.stream()
            .limit(1)
            .flatMap(List::stream)
            .sorted(Comparator.comparingInt(Branch::firstFront))
            .toList();
    workers.forEach(leaves.size(), (index, worker) -> climb(leaves.get(index), lower, worker));
    for (List<Branch> stage : stages.subList(top, stages.size())) {
      workers.forEach(stage.size(), (index, worker) -> factor(stage.get(index), worker));
    }
  }

  private void climb(Branch leaf, Map<Integer, Branch> byFirstFront, int worker) {
    Deque<Branch> ready = new ArrayDeque<>(List.of(leaf));
    while (!ready.isEmpty()) {
      Branch branch = ready.remove();
      factor(branch, worker);
      for (int front = branch.firstFront(); front <= branch.lastFront(); front++) {
        int parent = tree.parent()[front];
        if (parent > branch.lastFront()
            && childrenDone.incrementAndGet(parent) == tree.children().size(parent)
            && byFirstFront.containsKey(parent)) {
          ready.add(byFirstFront.get(parent));
        }
      }
    }
  }

  private void factor(Branch branch, int worker) {
    branch.clear();
    for (int front = branch.firstFront(); front <= branch.lastFront(); front++) {
      factorFront(front, branch, pools[worker]);
    }
    branch.close(scratch[worker]);
  }

  private void factorFront(int front, Branch branch, ArrayPool pool) {
    FrontalMatrix matrix = assemble(front, pool);
    FrontElimination elimination = new FrontElimination(kernels, matrix, pool);
    elimination.run(workers);
    if (elimination.emptyColumn() >= 0) {
      throw SingularMatrixException.undetermined(tree.unknownAt()[elimination.emptyColumn()]);
    }
    branch.append(matrix, elimination);
    pivots[front] = elimination.pivots();
    pool.give(elimination.upper());
    if (tree.parent()[front] >= 0) {
      waiting[front] = matrix;
    } else {
      pool.give(matrix.values());
    }
  }

  /** Lays the front out as its own positions, those that its children delayed, and its border. */
  private FrontalMatrix assemble(int front, ArrayPool pool) {
    int[] children = tree.children().get(front);
    int own = tree.positions().size(front);
    int summed = own;
    for (int child : children) {
      summed += delayedBy(child);
    }
    int[] rows = plannedPositions(front, summed);
    FrontalMatrix matrix = FrontalMatrix.zero(rows, rows.clone(), summed, pool);
    addEntries(front, matrix, own);
    int nextDelayed = own;
    for (int child : children) {
      FrontalMatrix source = Objects.requireNonNull(waiting[child]);
      int delayed = delayedBy(child);
      System.arraycopy(source.rows(), pivots[child], rows, nextDelayed, delayed);
      System.arraycopy(source.columns(), pivots[child], matrix.columns(), nextDelayed, delayed);
      matrix.extendAdd(source, placesInParent(child, nextDelayed, own, summed));
      nextDelayed += delayed;
      pool.give(source.values());
      waiting[child] = null;
    }
    return matrix;
  }

  private int delayedBy(int child) {
    return Objects.requireNonNull(waiting[child]).summed() - pivots[child];
  }

  private int[] plannedPositions(int front, int summed) {
    int[] border = tree.borders()[front];
    int[] positions = new int[summed + border.length];
    for (int i = 0; i < tree.positions().size(front); i++) {
      positions[i] = tree.positions().start()[front] + i;
    }
    System.arraycopy(border, 0, positions, summed, border.length);
    return positions;
  }

  private int[] placesInParent(int child, int firstDelayed, int own, int summed) {
    int delayed = delayedBy(child);
    int[] planned = map.borderPlaces()[child];
    int[] places = new int[delayed + planned.length];
    for (int i = 0; i < delayed; i++) {
      places[i] = firstDelayed + i;
    }
    for (int i = 0; i < planned.length; i++) {
      places[delayed + i] = shifted(planned[i], own, summed);
    }
    return places;
  }

  private void addEntries(int front, FrontalMatrix matrix, int own) {
    int[] members = map.entries().members();
    int[] positions = matrix.rows();
    int end = map.entries().start()[front + 1];
    for (int i = map.entries().start()[front]; i < end; i++) {
      int row = shifted(map.rowPlace()[i], own, matrix.summed());
      int column = shifted(map.columnPlace()[i], own, matrix.summed());
      matrix.values()[column * matrix.stride() + row] =
          entries[members[i]] * rowScaleAt[positions[row]] * columnScaleAt[positions[column]];
    }
  }

  /** Moves a planned place in the border past the delayed rows; the shift makes a mask. */
  private static int shifted(int place, int own, int summed) {
    return place + ((own - 1 - place) >> 31 & (summed - own));
  }
}
