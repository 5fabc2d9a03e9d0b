package dev.ferrers.cli.inspect;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.lattice.SearchPath.Corner;
import java.util.BitSet;
import java.util.List;

/**
 * Draws the lattice, a diagonal to a row, coloured by how far each key is from its sorted place.
 */
final class Triangle {
  private static final long UNKNOWN = -1;
  private static final double WIDTH = 880;
  private static final double MAX_HEIGHT = 520;
  private static final double MARGIN = 44;
  private static final int MAX_TILES_A_SIDE = 96;
  private static final int MIN_TILES_A_SIDE = 24;
  private static final int MAX_LABELLED_HEIGHT = 20;
  private static final int MAX_TIP_CHARACTERS = 300;
  private static final double LABEL_CHARACTER_WIDTH = 7.4;

  /** A key's rank costs about as much as its jumps, so many jumps mean fewer samples. */
  private static final double JUMP_BUDGET = 100_000;

  /** What each shade stands for. A distance's shade is its number of digits. */
  private static final List<String> SHADES =
      List.of(
          "in its sorted place",
          "1 to 9 places away",
          "10 to 99",
          "100 to 999",
          "1,000 to 9,999",
          "10,000 or more");

  private final StoredLattice lattice;
  private final Inspection index;
  private final Markup page;
  private final int h;
  private final int side;
  private final double cellWidth;
  private final double cellHeight;
  private boolean anyUnknown;

  Triangle(Inspection index, double meanJumps, Markup page) {
    this.page = page;
    lattice = index.lattice();
    this.index = index;
    h = lattice.h();
    int affordable = (int) Math.sqrt(2 * JUMP_BUDGET / (meanJumps > 1 ? meanJumps : 1));
    side = Math.min(h, Math.max(MIN_TILES_A_SIDE, Math.min(MAX_TILES_A_SIDE, affordable)));
    cellWidth = Math.min(110, WIDTH / h);
    cellHeight = Math.min(36, MAX_HEIGHT / h);
  }

  void draw(List<Corner> path) {
    page.add(
        "<svg role='img' aria-label='The lattice' viewBox='{} -8 {} {}'>",
        -MARGIN,
        WIDTH + MARGIN + 16,
        h * cellHeight + 20);
    for (int row = 0; row < side; row++) {
      for (int column = 0; column <= row; column++) {
        drawTile(row, column);
      }
    }
    drawDamage();
    drawAxis();
    drawPath(path);
    if (h <= MAX_LABELLED_HEIGHT) {
      drawKeys();
    }
    page.add("</svg>");
    drawLegend(!path.isEmpty());
    page.add(
        "<p class='note'>Each row is a diagonal. Keys ascend to the right and downwards. {}</p>",
        side == h
            ? "Point at a cell to see its key."
            : "A tile shows one sampled key of about "
                + Wording.count(Math.round(Math.pow((double) h / side, 2)))
                + ".");
  }

  /** A tile is one cell, or stands for a square of cells by the one in its middle. */
  private void drawTile(int tileRow, int tileColumn) {
    double span = (double) h / side;
    int row = (int) ((tileRow + 0.5) * span);
    // Heads are the first keys to move, so the first tile of a row shows its head.
    int place = tileColumn == 0 ? 0 : (int) ((tileColumn + 0.5) * span);
    long ordinal = Geometry.entries(row + 1, place);
    if (ordinal >= lattice.entries()) {
      return;
    }
    long cell = Geometry.cellOfOrdinal(ordinal);
    long distance = distance(cell);
    String shade = "unknown";
    String tip = "its place is unknown, because of damage";
    if (distance != UNKNOWN) {
      int digits = distance == 0 ? 0 : Long.toString(distance).length();
      shade = "s" + Math.min(digits, SHADES.size() - 1);
      tip = distance == 0 ? SHADES.get(0) : Wording.count(distance, "place", "places") + " away";
    }
    anyUnknown |= distance == UNKNOWN;
    page.add(
        side == h
            ? "<rect class='{}' x='{}' y='{}' width='{}' height='{}'><title>{}</title></rect>"
            : "<rect class='{} tile' x='{}' y='{}' width='{}' height='{}'><title>{}</title></rect>",
        shade,
        tileColumn * span * cellWidth,
        tileRow * span * cellHeight,
        span * cellWidth,
        span * cellHeight,
        keyText(cell, MAX_TIP_CHARACTERS) + ": " + tip);
  }

  private long distance(long cell) {
    if (index.key(cell) == null) {
      return UNKNOWN;
    }
    try {
      return lattice.isSorted() ? 0 : Math.abs(Displacement.of(lattice, cell));
    } catch (DamageException e) {
      return UNKNOWN;
    }
  }

  private void drawKeys() {
    int room = (int) (cellWidth / LABEL_CHARACTER_WIDTH);
    for (int row = 0; row < h; row++) {
      for (int place = 0; place < (row == h - 1 ? lattice.k() : row + 1); place++) {
        page.add(
            "<text class='key' x='{}' y='{}'>{}</text>",
            (place + 0.5) * cellWidth,
            (row + 0.5) * cellHeight,
            keyText(Geometry.cellOfOrdinal(Geometry.entries(row + 1, place)), room));
      }
    }
  }

  /** Marks each run of damaged blocks, thick enough to be seen at any scale. */
  private void drawDamage() {
    LatticeLayout layout = lattice.header().layout();
    BitSet damaged = damagedBlocks();
    for (int block = damaged.nextSetBit(0); block >= 0; ) {
      int intact = damaged.nextClearBit(block);
      long end = Math.min(lattice.entries(), layout.firstOrdinal(intact));
      for (long from = layout.firstOrdinal(block); from < end; ) {
        int row = Geometry.diagonalOfOrdinal(from) - Geometry.FIRST_DIAGONAL;
        long head = Geometry.entries(row + 1, 0);
        long to = Math.min(end, head + row + 1);
        page.add(
            "<rect class='damage' x='{}' y='{}' width='{}' height='{}'/>",
            (from - head) * cellWidth,
            row * cellHeight,
            Math.max(3, (to - from) * cellWidth),
            Math.max(3, cellHeight));
        from = to;
      }
      block = damaged.nextSetBit(intact);
    }
  }

  private void drawAxis() {
    page.add("<text class='axis' x='-8' y='{}'>1</text>", cellHeight / 2);
    if (h > 1) {
      page.add("<text class='axis' x='-8' y='{}'>{}</text>", (h - 0.5) * cellHeight, h);
    }
    double y = lattice.alpha() * cellHeight;
    double end = lattice.alpha() * cellWidth;
    page.add("<path class='alpha' d='M0 {}H{}'/>", y, WIDTH);
    // The label goes where the triangle leaves room: beside it, or else above its last rows.
    page.add(
        "<text class='label' x='{}' y='{}'>α = {}</text>",
        WIDTH,
        end < WIDTH - 110 ? y - 6 : Math.min(y - 6, MAX_HEIGHT * (WIDTH - 130) / WIDTH),
        Wording.count(lattice.alpha()));
  }

  private void drawPath(List<Corner> path) {
    if (path.isEmpty()) {
      return;
    }
    Markup points = new Markup();
    path.forEach(corner -> points.add("{},{}", x(corner), y(corner)));
    for (String style : List.of("halo", "path")) {
      page.add("<polyline class='{}' points='{}'/>", style, points.toString().replace('\n', ' '));
    }
    Corner last = path.get(path.size() - 1);
    page.add("<circle class='end' cx='{}' cy='{}' r='4.5'/>", x(last), y(last));
  }

  private void drawLegend(boolean hasPath) {
    page.add("<p class='legend'>");
    for (int shade = 0; shade < SHADES.size(); shade++) {
      addToLegend("s" + shade, SHADES.get(shade));
    }
    if (anyUnknown) {
      addToLegend("unknown", "unknown");
    }
    if (!damagedBlocks().isEmpty()) {
      addToLegend("damage", "damaged");
    }
    addToLegend("alpha", "α");
    if (hasPath) {
      addToLegend("path", "search path");
    }
    page.add("</p>");
  }

  private void addToLegend(String style, String meaning) {
    page.add("<span><i class='{}'></i>{}</span>", style, meaning);
  }

  /** In cells that show their keys, the path runs through a corner and leaves them legible. */
  private double x(Corner corner) {
    return (Explanation.place(corner) - (h <= MAX_LABELLED_HEIGHT ? 0.93 : 0.5)) * cellWidth;
  }

  private double y(Corner corner) {
    return (Explanation.row(corner) - (h <= MAX_LABELLED_HEIGHT ? 0.15 : 0.5)) * cellHeight;
  }

  private BitSet damagedBlocks() {
    BitSet pages = lattice.damagedPages();
    BitSet blocks = new BitSet();
    int count = pages.isEmpty() ? 0 : lattice.header().layout().blocks();
    for (int block = 0; block < count; block++) {
      try {
        blocks.set(block, pages.get(lattice.pageOf((long) block * lattice.cellsPerBlock())));
      } catch (DamageException misplaced) {
        blocks.set(block);
      }
    }
    return blocks;
  }

  private String keyText(long cell, int room) {
    int[] key = index.showKey(cell).codePoints().limit(room + 1L).toArray();
    return key.length <= room ? new String(key, 0, key.length) : new String(key, 0, room - 1) + "…";
  }
}
