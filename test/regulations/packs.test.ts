import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { densityLimitMwCm2, PACKS } from '../../lib/regulations/index.js';
import { projectPath } from '../support/program.js';

describe.each(PACKS)('$name', ({ standard }) => {
  it.each(['general', 'occupational'])('gives its check values for the %s population', (population) => {
    const checkValues = JSON.parse(readFileSync(projectPath(`fixtures/regulations/${standard}.json`), 'utf8'));
    const limits = Object.entries(checkValues[population]);
    expect(limits.length).toBeGreaterThan(2);
    for (const [frequencyMHz, limitWm2] of limits)
      expect(densityLimitMwCm2(standard, Number(frequencyMHz), population) * 10, frequencyMHz).toBeCloseTo(limitWm2, 2);
  });
});
