import { expect, it } from 'vitest';
import { run } from './support.js';

const across = (caption) => `| ${caption} | ${caption} | ${caption} |`;

const exhibit = (publicLimit) => `| Frequency range (MHz) | Power density (mW/cm²) | Averaging time (minutes) |
| --- | --- | --- |
${across('Limits for occupational exposure')}
| 30-300 | 1.0 | 6 |
${across('Limits for the general population')}
| 30-300 | ${publicLimit} | 30 |

| Frequency (MHz) | EIRP (mW) | Distance (cm) | Power density (mW/cm²) |
| --- | --- | --- | --- |
| 2437 | 200 | 20 | 0.0398 |
`;

it.each([
  ['0.2', []],
  ['1.0', ['limit-table']],
])('reads a caption that fills every cell, over a public limit of %s', async (limit, rules) => {
  const { findings } = await run(exhibit(limit));
  expect(findings.map(({ rule }) => rule)).toEqual(rules);
});
