/** What a report says of a filing that is consistent and complies all the same. */
import { describe, expect, it } from 'vitest';
import { expectOutcome, HEADER, lines, paragraphs, row, table } from '../rules/support.js';

it('lists the entries of a revision history as set aside', async () => {
  const history = table('Rev | Description', '1 | Initial', '2 | Gain changed from 6 dBi to 3 dBi');
  const filing = paragraphs('RF exposure', history, table(HEADER, row('802.11b', 2437, 20)));
  const { inputs } = await expectOutcome({ filing }, []);
  expect(inputs[0].setAside).toMatchObject({
    count: 2,
    first: [
      { as: 'history', source: { line: 5 } },
      { as: 'history', source: { line: 6, text: '2 | Gain changed from 6 dBi to 3 dBi' } },
    ],
  });
});

describe('the power that a text compares with the SAR-based threshold', () => {
  const inputs = lines(
    'Frequency: 2480 MHz',
    'Conducted power: 3.0 dBm (2.00 mW)',
    'Antenna gain: -1.0 dBi',
    'Separation distance: 5 mm',
  );

  it.each([
    ['The ERP is 0.97 mW, which is below the threshold Pth of 2.72 mW.', ['warning exemption']],
    ['ERP = -0.15 dBm\nThe highest ERP is -0.15 dBm = 0.97 mW\nPth = 2.72 mW', ['warning exemption']],
    ['ERP: 0.97 mW\nPth: 2.72 mW', []],
    ['ERP: 0.97 mW\nThe conducted power of 2.00 mW is below the threshold Pth of 2.72 mW.', []],
  ])('%s', (comparison, outcome) =>
    expectOutcome({ filing: paragraphs('Exemption under 47 CFR 1.1307(b)(3)(i)(B)', inputs, comparison) }, outcome),
  );
});
