import { expect, it } from 'vitest';
import { law } from '../../lib/assess/relation.js';
import { auditWith } from '../../lib/audit/audit.js';
import { fileFromBytes } from '../../lib/read/input.js';
import { RULES } from '../../lib/rules/index.js';
import { powerDensity } from '../../lib/rules/power-density.js';
import { lines, outcomeOf, table } from '../rules/support.js';

// 1000 mW at 20 cm are 0.19894 mW/cm², and so 0.0726 A/m.
const HEADERS = ['Mode', 'Frequency (MHz)', 'EIRP (mW)', 'Distance (cm)', 'Power density (mW/cm²)', 'H-field (A/m)'];
const cells = (magneticField) => ['802.11b', '2437', '1000.0', '20', '0.1989', magneticField];
const FORMATS = {
  'a.md': (field) => table(HEADERS.join(' | '), cells(field).join(' | ')),
  'a.csv': (field) => lines(HEADERS.join(), cells(field).join()),
};

const undeclared = RULES.map((rule) =>
  rule === powerDensity ? { ...rule, relations: rule.relations.filter(({ output }) => output !== 'hFieldAm') } : rule,
);

it.each(Object.entries(FORMATS))('checks a quantity in %s by its one declaration', async (name, write) => {
  const check = (field, rules) => auditWith([fileFromBytes(name, write(field))], {}, { rules });
  expect(outcomeOf(await check('0.0726', RULES))).toEqual([]);
  expect((await check('0.0762', RULES)).findings).toMatchObject([
    { rule: 'power-density', field: 'hFieldAm', expected: expect.closeTo(0.0726, 4) },
  ]);
  expect((await check('0.0762', undeclared)).findings).toEqual([]);
});

it('refuses a formula whose interval it cannot derive', () => {
  expect(() => law((a, b) => a + b, 'powerMw', 'eirpMw')).toThrow('is no power law');
});
