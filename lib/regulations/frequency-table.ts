/** One frequency in MHz, or the two ends of a band. */
export type Frequency = number | readonly [lowMHz: number, highMHz: number];

export type FrequencyTable = readonly (readonly [fromMHz: number, toMHz: number, value: (f: number) => number])[];

/** An edge belongs to both of its rows and takes the lower value. Outside the table there is none. */
function valueAt(table: FrequencyTable, frequencyMHz: number): number | undefined {
  let lowest: number | undefined;
  for (const [from, to, value] of table) {
    if (frequencyMHz >= from && frequencyMHz <= to) lowest = Math.min(lowest ?? Infinity, value(frequencyMHz));
  }
  return lowest;
}

/** The lowest value over a band. Each row only rises or falls, so it lies at an end of the band or at an edge. */
export function strictest(table: FrequencyTable, frequency: Frequency): number | undefined {
  if (typeof frequency === 'number') return valueAt(table, frequency);
  const low = Math.min(...frequency);
  const high = Math.max(...frequency);
  const edges = table.map(([from]) => from).filter((edge) => edge > low && edge < high);
  const values = [low, high, ...edges].map((at) => valueAt(table, at));
  return values.every((value) => value !== undefined) ? Math.min(...values) : undefined;
}
