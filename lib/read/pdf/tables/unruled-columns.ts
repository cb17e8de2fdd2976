import { groupBy } from '../../../support/lists.js';
import { countOf, pairsOf } from '../collections.js';
import { centreX } from '../geometry.js';
import { linesOf } from '../text/lines.js';
import { isValue } from '../text/shapes.js';
import type { RuledCell } from './bands.js';
import { columnsUnder, unite } from './columns.js';

/** Where to cut the cells of one ruled column, if its lines hold several values each that stand in columns. */
function cutsOf(cells: RuledCell[]): number[] {
  const lines = cells.flatMap((cell) => cell.lines);
  const withValues = lines.filter((line) => line.phrases.some((phrase) => isValue(phrase.text)));
  const several = withValues.filter((line) => line.phrases.length > 1);
  if (several.length === 0 || several.length < 0.8 * withValues.length) return [];
  const cuts = pairsOf(unite(lines.filter((line) => line.phrases.length > 1).flatMap((line) => line.phrases))).map(
    ([before, after]) => (before.right + after.left) / 2,
  );
  // Without headings of their own, they are two values in one cell.
  const headed = lines.some((line) => !withValues.includes(line) && line.phrases.length > cuts.length / 2 + 0.5);
  const apart = countOf(several, (line) => line.phrases.length === cuts.length + 1) >= several.length / 2;
  return headed && apart ? cuts : [];
}

function cutCell(cell: RuledCell, cuts: number[]): RuledCell[] {
  const phrases = cell.lines.flatMap((line) => line.phrases);
  const clear = cuts.filter((x) => !phrases.some((phrase) => phrase.left < x && phrase.right > x));
  return pairsOf([cell.left, ...clear, cell.right]).map(([left, right]) => {
    const words = cell.words.filter((word) => centreX(word) >= left && centreX(word) < right);
    return { ...cell, left, right, words, lines: linesOf(words) };
  });
}

/** Some tables have a rule only between groups of columns. */
export function splitUnruledColumns(bands: RuledCell[][]): RuledCell[][] {
  const pieces = new Map<RuledCell, RuledCell[]>();
  const cells = new Set(bands.filter((band) => band.length > 1).flat());
  for (const column of groupBy(cells, (cell) => `${cell.left} ${cell.right}`).values()) {
    const cuts = cutsOf(column);
    for (const cell of cuts.length > 0 ? column : []) pieces.set(cell, cutCell(cell, cuts));
  }
  return bands.map((band) => band.flatMap((cell) => pieces.get(cell) ?? [cell]));
}

/** A heading over several columns may hold their own headings as its last line, with no rule between the two. */
export function splitSubheadings(bands: RuledCell[][]): RuledCell[][] {
  return bands.flatMap((band, at) => {
    const tiers = band.map((cell) => {
      const last = cell.lines.at(-1);
      const under = bands[at + 1]?.filter((other) => centreX(other) > cell.left && centreX(other) < cell.right) ?? [];
      const oneEach =
        last?.phrases.length === under.length &&
        last.phrases.every((phrase, index) => columnsUnder(phrase, under)[0] === under[index]);
      if (!last || !oneEach || under.length < 2 || cell.lines.length < 2 || band.length < 2)
        return { upper: cell, lower: [cell] };
      const words = cell.words.filter((word) => word.baseline > last.top + last.size / 2);
      const cuts = under.slice(1).map(({ left }) => left);
      return {
        upper: { ...cell, lines: cell.lines.slice(0, -1) },
        lower: cutCell({ ...cell, words, lines: [last] }, cuts),
      };
    });
    const lower = tiers.flatMap((tier) => tier.lower);
    return lower.length > band.length ? [tiers.map((tier) => tier.upper), lower] : [band];
  });
}
