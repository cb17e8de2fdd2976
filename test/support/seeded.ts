/** A repeatable source of choices. */
export function seeded(seed: number) {
  let state = Math.imul(seed, 2654435761) >>> 0;
  const below = (count: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)] as T;
  return { below, pick };
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));
