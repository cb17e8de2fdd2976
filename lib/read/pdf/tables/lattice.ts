import { groupBy } from '../../../support/lists.js';
import { lastOf, pairsOf, rangeIndex, runsOf } from '../collections.js';
import { areaOf, type Box } from '../geometry.js';
import { coverage, lengthOf, type Rule, type Rules } from './rules.js';

/** Rules that meet, and the cells that they enclose. */
export interface Lattice extends Box {
  xs: number[];
  ys: number[];
  /** By row and column; a merged cell is the same object in each position. */
  cells: Box[][];
}

/** In points: how far short of each other rules may stop, and the widest double border. */
const REACH = 2.3;
const DOUBLE = 3.4;
/** In points: rules that run on so far past the last crossing rule bound cells with an open side. */
const OPEN_SIDE = 7;

/** In points: the height of a label's row. */
const TALLEST_LABEL = 32;

/** Where a table has vertical rules only, a full-width label breaks them all. This draws that row's box. */
function withLabelRows({ across, down }: Rules): Rules {
  const acrossBetween = rangeIndex(across, (rule) => rule.at);
  const startsAtRule = ({ at, from }: Rule) =>
    acrossBetween(from - REACH, from + REACH).some((rule) => rule.from - REACH < at && at < rule.to + REACH);
  const breaks = [...groupBy(down, (rule) => Math.round(rule.at)).values()]
    .flatMap((line) => pairsOf(line.sort((a, b) => a.from - b.from)))
    .filter(([upper, lower]) => lower.from - upper.to < TALLEST_LABEL && lengthOf(lower) > 8 && !startsAtRule(lower))
    .map(([upper, lower]): Rule => ({ at: lower.at, from: upper.to, to: lower.from }));
  const boxes = [...groupBy(breaks, (gap) => Math.round(gap.to)).values()].filter((gaps) => gaps.length > 1);
  const added = boxes.map((gaps) => {
    const [first, last] = [gaps.sort((a, b) => a.at - b.at)[0], lastOf(gaps)];
    // The table is as wide as its nearest horizontal rule, if its sides are open.
    const outer = acrossBetween(-Infinity, first.to).findLast(
      (rule) => rule.from < first.at + REACH && rule.to > last.at - REACH,
    );
    const [from, to] = [outer?.from ?? first.at, outer?.to ?? last.at];
    return {
      across: [first.from, first.to].map((at) => ({ at, from, to })),
      down: [from, to].map((at) => ({ ...first, at })),
    };
  });
  return {
    across: [...across, ...added.flatMap((box) => box.across)],
    down: [...down, ...added.flatMap((box) => box.down)],
  };
}

function connectedSets({ across, down }: Rules): Rules[] {
  const parents = new Map<Rule, Rule>();
  const rootOf = (rule: Rule): Rule => {
    let root = rule;
    for (let parent = parents.get(root); parent; parent = parents.get(root)) root = parent;
    if (root !== rule) parents.set(rule, root);
    return root;
  };
  const [long, tall] = [across, down].map((rules) => rules.filter((rule) => lengthOf(rule) > 5)) as [Rule[], Rule[]];
  const acrossBetween = rangeIndex(long, (rule) => rule.at);
  for (const upright of tall) {
    for (const level of acrossBetween(upright.from - REACH, upright.to + REACH)) {
      if (upright.at < level.from - REACH || upright.at > level.to + REACH) continue;
      const [a, b] = [rootOf(upright), rootOf(level)];
      if (a !== b) parents.set(a, b);
    }
  }
  const downByRoot = groupBy(tall, rootOf);
  return [...groupBy(long, rootOf)].flatMap(([root, levels]) => {
    const uprights = downByRoot.get(root);
    return uprights ? [{ across: levels, down: uprights }] : [];
  });
}

interface Border {
  at: number;
  rules: Rule[];
}

function bordersOf(rules: Rule[], crossing: Rule[]): Border[] {
  const borders: Border[] = runsOf(
    rules.toSorted((a, b) => a.at - b.at),
    (rule, previous, [first]) => rule.at - previous.at <= DOUBLE && rule.at - first.at <= 2 * DOUBLE,
  ).map((run) => ({ at: (run[0].at + lastOf(run).at) / 2, rules: run }));
  const start = Math.min(...crossing.map((rule) => rule.from));
  const end = Math.max(...crossing.map((rule) => rule.to));
  if (start < (borders[0]?.at ?? 0) - OPEN_SIDE) borders.unshift({ at: start, rules: [] });
  if (end > (borders.at(-1)?.at ?? 0) + OPEN_SIDE) borders.push({ at: end, rules: [] });
  return borders;
}

/** Whether a border is drawn along the whole of a cell's side; an underline that meets one border is not. */
function isDrawn(border: Border | undefined, [from, to]: [number, number]): boolean {
  const inset = Math.min(DOUBLE, (to - from) / 4);
  return !border || coverage(border.rules, from + inset, to - inset) >= 0.9;
}

function latticeOf(rules: Rules, mostCells: number): Lattice | undefined {
  const [columnBorders, rowBorders] = [bordersOf(rules.down, rules.across), bordersOf(rules.across, rules.down)];
  const [xs, ys] = [columnBorders.map(({ at }) => at), rowBorders.map(({ at }) => at)];
  const [columns, rows] = [pairsOf(xs), pairsOf(ys)];
  if (columns.length < 2 || rows.length < 1 || columns.length * rows.length > mostCells) return undefined;

  const cells: Box[][] = [];
  for (const [row, [top, bottom]] of rows.entries()) {
    const spans = runsOf([...columns.entries()], ([column]) => !isDrawn(columnBorders[column], [top, bottom]));
    const above = cells.at(-1);
    cells.push(
      spans.flatMap((span) => {
        const [left, right] = [span[0][1][0], lastOf(span)[1][1]];
        const upper = above?.[span[0][0]];
        const continues =
          upper?.left === left &&
          upper.right === right &&
          !span.some(
            ([, side]) => side[1] - side[0] > (right - left) / (2 * span.length) && isDrawn(rowBorders[row], side),
          );
        const cell = continues ? Object.assign(upper, { bottom }) : { left, top, right, bottom };
        return span.map(() => cell);
      }),
    );
  }
  return { left: xs[0] ?? 0, right: xs.at(-1) ?? 0, top: ys[0] ?? 0, bottom: ys.at(-1) ?? 0, xs, ys, cells };
}

/** The lattices of two columns or more, smallest first, so that a nested table comes before the one around it. */
export function findLattices(rules: Rules, mostCells: number): Lattice[] {
  return connectedSets(withLabelRows(rules))
    .flatMap((set) => latticeOf(set, mostCells) ?? [])
    .sort((a, b) => areaOf(a) - areaOf(b));
}
