package couplet.mesh;

import couplet.linalg.Vectors;
import couplet.participant.Grid;
import couplet.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds where a region is cut by accident: parts that all but touch, touch with unlike cells, or
 * overlap. {@link Seams} sees only nodes that are in one place.
 */
public final class Cracks {
  /** Between two pieces, a gap below this share of a facet is no part of the design. */
  private static final double NARROW = 0.05;

  /** The same within one piece, where a gap may well be the place of a thin body. */
  private static final double CLOSED = 1e-4;

  /** The cosine between the normals of facets that face each other is below this. */
  private static final double FACING = -0.9;

  /** A direction that no plane wall is likely to be normal to. */
  private static final double[] SWEEP = {0.7713, 0.5402, 0.3365};

  /** So many of a piece's outer cells are looked for in the other pieces. */
  private static final int SAMPLES = 100;

  private final Region region;
  private final Grid grid;
  private final int[] pieceOfCell;
  private final long pieces;

  /** Two outer facets that face each other. */
  private record Gap(FlatFacet one, FlatFacet other, double width) {}

  private Cracks(Region region) {
    this.region = region;
    grid = region.grid();
    pieceOfCell = piecesOf(grid);
    pieces = Arrays.stream(pieceOfCell).distinct().count();
  }

  /** What is wrong with a region of a mesh, in words that can follow a file and line. */
  public static Optional<String> in(Mesh mesh, Region region) {
    Cracks cracks = new Cracks(region);
    return cracks.gap(mesh).or(cracks::overlap);
  }

  /** A label for each cell, which those that share a vertex have in common. */
  private static int[] piecesOf(Grid grid) {
    DisjointSets points = new DisjointSets(grid.pointCount());
    for (int[] cell : grid.cells()) {
      for (int point : cell) {
        points.join(point, cell[0]);
      }
    }
    return Arrays.stream(grid.cells()).mapToInt(cell -> points.least(cell[0])).toArray();
  }

  private Optional<String> gap(Mesh mesh) {
    Set<Facet> named = new HashSet<>();
    region.boundaryNames().forEach(name -> named.addAll(region.boundary(name)));
    List<Gap> gaps =
        gaps(
            region.outerFacets().stream()
                .filter(facet -> pieces > 1 || !named.contains(facet))
                .toList());
    gaps.removeIf(
        gap ->
            !parts(gap.one(), gap.other())
                && (named.contains(gap.one().facet()) || named.contains(gap.other().facet())));
    if (gaps.isEmpty()) {
      return Optional.empty();
    }
    Set<Facet> meant = slits(gaps);
    // A gap that another region fills is none.
    Set<Facet> open = Set.copyOf(mesh.whole().outerFacets());
    return gaps.stream()
        .filter(gap -> !meant.contains(gap.one().facet()) && !meant.contains(gap.other().facet()))
        .filter(gap -> open.contains(region.inMesh(gap.one().facet())))
        .min(Comparator.comparingDouble(gap -> Math.abs(gap.width())))
        .map(this::describe);
  }

  /** The facets of the groups that hold little else than the sides of gaps. */
  private Set<Facet> slits(List<Gap> gaps) {
    Set<Facet> sides =
        gaps.stream()
            .flatMap(gap -> Stream.of(gap.one().facet(), gap.other().facet()))
            .collect(Collectors.toSet());
    return region.boundaryNames().stream()
        .map(region::boundary)
        .filter(facets -> facets.stream().filter(sides::contains).count() >= 0.9 * facets.size())
        .flatMap(List::stream)
        .collect(Collectors.toSet());
  }

  private String describe(Gap gap) {
    String place = " at " + Coordinates.show(gap.one().centre());
    String width =
        Math.abs(gap.width()) < 1e-4
            ? String.format(Locale.ROOT, "%.2e", Math.abs(gap.width()))
            : Digits.rounded(Math.abs(gap.width()), 3);
    String fault =
        Math.abs(gap.width()) < 1e-10 * gap.one().size()
            ? "cells touch" + place + " without sharing their nodes, as across a gap of 0"
            : gap.width() > 0
                ? "there is a gap of " + width + place
                : "cells overlap by "
                    + width
                    + place
                    + " without sharing their nodes, which acts as a gap";
    return subject() + fault + ". No heat, force or flow crosses it.";
  }

  private String subject() {
    return "the region of "
        + region.source()
        + (pieces > 1 ? " is in " + pieces + " pieces: " : " has a crack: ");
  }

  /** Sorted along one direction, a facet need only be held against those that follow it closely. */
  private List<Gap> gaps(List<Facet> outer) {
    List<FlatFacet> facets =
        outer.stream()
            .map(facet -> FlatFacet.of(grid, facet))
            .sorted(Comparator.comparingDouble(facet -> along(facet.centre())))
            .toList();
    double[] places = facets.stream().mapToDouble(facet -> along(facet.centre())).toArray();
    List<Gap> gaps = new ArrayList<>();
    for (int index = 0; index < places.length; index++) {
      FlatFacet facet = facets.get(index);
      for (int way = -1; way <= 1; way += 2) {
        for (int k = index + way;
            k >= 0 && k < places.length && Math.abs(places[k] - places[index]) <= facet.size();
            k += way) {
          if (Coordinates.distance(facet.centre(), facets.get(k).centre()) <= facet.size()) {
            between(facets.get(k), facet).ifPresent(gaps::add);
          }
        }
      }
    }
    return gaps;
  }

  private static double along(double[] position) {
    return Vectors.dot(position, Arrays.copyOf(SWEEP, position.length));
  }

  /** From the centre of one facet to the other. */
  private Optional<Gap> between(FlatFacet one, FlatFacet other) {
    if (Vectors.dot(one.normal(), other.normal()) > FACING
        || one.facet().cell() == other.facet().cell()) {
      return Optional.empty();
    }
    double width = other.height(one.centre());
    double size = Math.min(one.size(), other.size());
    // Within a piece, the two faces of a thin wall seem to overlap.
    boolean narrow =
        parts(one, other)
            ? Math.abs(width) < NARROW * size
            : width > -CLOSED * CLOSED * size && width < CLOSED * size;
    return narrow && other.shadows(grid, one.centre())
        ? Optional.of(new Gap(one, other, width))
        : Optional.empty();
  }

  private boolean parts(FlatFacet one, FlatFacet other) {
    return pieceOfCell[one.facet().cell()] != pieceOfCell[other.facet().cell()];
  }

  private Optional<String> overlap() {
    if (pieces == 1) {
      return Optional.empty();
    }
    List<Hull> hulls =
        region.outerFacets().stream()
            .collect(
                Collectors.groupingBy(
                    facet -> pieceOfCell[facet.cell()],
                    TreeMap::new,
                    Collectors.mapping(facet -> FlatFacet.of(grid, facet), Collectors.toList())))
            .values()
            .stream()
            .map(facets -> Hull.of(grid, facets))
            .toList();
    for (int piece = 0; piece < hulls.size(); piece++) {
      List<FlatFacet> facets = hulls.get(piece).facets();
      for (int k = 0; k < facets.size(); k += 1 + facets.size() / SAMPLES) {
        int cell = facets.get(k).facet().cell();
        double[] inner = Geometry.of(grid).position(cell, grid.types()[cell].shape().centre());
        for (int other = 0; other < hulls.size(); other++) {
          if (other != piece && hulls.get(other).holds(grid, inner)) {
            return Optional.of(
                subject()
                    + "two of them overlap at "
                    + Coordinates.show(inner)
                    + " without sharing their nodes. No heat, force or flow passes between them, as across a gap.");
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The outer facets of a piece, and a ball around them. */
  private record Hull(List<FlatFacet> facets, double[] centre, double radius) {
    static Hull of(Grid grid, List<FlatFacet> facets) {
      double[] centre = new double[grid.dimension()];
      facets.forEach(facet -> Vectors.add(centre, 1.0 / facets.size(), facet.centre()));
      return new Hull(
          facets,
          centre,
          facets.stream()
              .mapToDouble(facet -> Coordinates.distance(centre, facet.centre()) + facet.size())
              .max()
              .orElse(0));
    }

    boolean holds(Grid grid, double[] position) {
      return Coordinates.distance(centre, position) < radius
          && facets.stream().mapToDouble(facet -> facet.shareOfView(grid, position)).sum() > 0.5;
    }
  }
}
