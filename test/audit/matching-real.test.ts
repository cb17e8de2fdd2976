import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Report } from '../../lib/model/report.js';
import { auditFiles, lines, placesOf } from '../rules/support.js';
import { hasShared, sharedPath } from '../support/shared.js';

const errorsOf = ({ findings }: Report) => findings.filter(({ severity }) => severity === 'error');
const reference = () => readFileSync(sharedPath('reference/wlan-router-mpe.txt'), 'utf8');

/** The stated powers, read from the text without the product's help. */
function statedPowers() {
  const text = reference().replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('**', '').split('\n');
  let heading = '';
  return text.flatMap((line, index) => {
    if (/^<[^<>]+>\s*$/.test(line)) heading = line;
    const [, mode = '', standard, power] =
      /^Conducted Power for IEEE (802\.11 ?(ac|[abgn]).*?) ?: ([\d.]+) dBm/.exec(line) ?? [];
    if (!power) return [];
    const antennas = heading.includes('1S3T')
      ? ['1', '2', '3']
      : (heading.split('Ant').slice(1).join().match(/\d/g) ?? []);
    return {
      standard,
      width: /(\d+)MHz/.exec(mode)?.[1] ?? '',
      rate: /MCS\d+|\d+Mbps/.exec(`${mode} ${heading}`)?.[0] ?? '',
      scheme: /CDD|TXBF/.exec(heading)?.[0] ?? '',
      antennas,
      frequency: Number(/\t0\.2\t(\d{4})\t/.exec(`\t${text.slice(index, index + 7).join('\t')}`)?.[1]),
      power: Number(power),
    };
  });
}

type Stated = ReturnType<typeof statedPowers>[number];

const modeOf = ({ standard, width }: Stated) =>
  `11${standard?.toUpperCase()} ${width && (standard === 'n' ? 'HT' : 'VHT')}${width}`;
const antennaOf = ({ antennas }: Stated) => `ANT${antennas.join('+')}`;

const LABELLINGS: Record<string, [header: string, cells: (each: Stated) => unknown[], power?: string]> = {
  'every label in one column': [
    'mode,antenna,frequency_mhz',
    (each) => [`${modeOf(each)} ${each.rate} ${each.scheme}`, antennaOf(each), each.frequency],
  ],
  'a column for each label': [
    'Standard,BW (MHz),Data rate,Tx mode,Chain,Freq. (GHz)',
    (each) => [
      `802.11${each.standard}`,
      each.width,
      each.rate,
      each.scheme,
      each.antennas.join('+'),
      (each.frequency / 1000).toFixed(3),
    ],
  ],
  'labels in capitals': [
    'Test mode,Antenna,Freq (GHz)',
    ({ standard, width, rate, antennas, frequency }) => [
      `802.11${standard} ${width && `${width}MHz`} ${rate} (${antennas.length}TX)`.toUpperCase(),
      `ANT. ${antennas.join('+')}`,
      frequency / 1000,
    ],
    'Measured conducted power (dBm)',
  ],
  'no rate': [
    'mode,antenna,frequency_mhz',
    (each) => [`${modeOf(each)} ${each.scheme}`, antennaOf(each), each.frequency],
  ],
  'no CDD or TXBF': [
    'mode,antenna,frequency_mhz',
    (each) => [`${modeOf(each)} ${each.rate}`, antennaOf(each), each.frequency],
  ],
  'no antenna': ['mode,frequency_mhz', (each) => [`${modeOf(each)} ${each.rate} ${each.scheme}`, each.frequency]],
  'SISO and MIMO': [
    'radio,mode,frequency_mhz',
    (each) => ['WLAN', `${modeOf(each)} ${each.antennas.length > 1 ? 'MIMO' : 'SISO'}`, each.frequency],
  ],
  'the mode alone': ['mode,frequency_mhz', (each) => [modeOf(each), each.frequency]],
  'the frequency alone': ['frequency_mhz', (each) => [each.frequency]],
};

/** 37 and 108 have no common factor, so this visits every row once. */
const shuffled = <T>(items: T[]) => items.map((_, index) => items[(index * 37 + 11) % items.length] as T);

describe.skipIf(!hasShared)('the reference report', () => {
  it('gives its known answers', async () => {
    const report = await auditFiles({ 'report.txt': reference() });
    expect(report).toMatchObject({
      status: 'discrepancies',
      compliance: 'complies',
      summary: {
        rows: 108,
        unchecked: 0,
        errors: 1,
        warnings: 2,
        notes: 6,
        worstSimultaneousRatio: expect.closeTo(0.7626, 4),
      },
    });
    const [error, ...others] = report.findings;
    expect(placesOf(error)).toEqual(['report.txt:732', 'report.txt:736']);
    expect(error).toMatchObject({ printed: '21.56', expected: 21.65, cause: 'Two digits are swapped.' });
    expect(error?.impact).toMatchObject({
      direction: 'understates',
      percent: expect.closeTo(2.1, 1),
      verdict: 'holds',
    });
    expect(report.rows.find(({ id }) => id === error?.rowId)).toMatchObject({
      powerMw: expect.closeTo(146.2177, 4),
      powerDensityMwCm2: expect.closeTo(0.1177, 4),
    });
    expect(others.map(({ rule, evidence }) => `${rule} ${evidence[0]?.line}`)).toEqual([
      ...[15, 24].map((line) => `limit-table ${line}`),
      ...[352, 358, 364, 484, 490, 496].map((line) => `directional-gain ${line}`),
    ]);
  });

  describe.each(Object.entries(LABELLINGS))(
    'beside its stated powers, with %s',
    (name, [header, cells, power = 'power_dbm']) => {
      const withRaised = (raised?: number) => {
        const records = shuffled(statedPowers()).map((each, index) => [
          ...cells(each),
          (each.power + (index === raised ? 0.4 : 0)).toFixed(2),
        ]);
        return auditFiles({
          'report.txt': reference(),
          'power.csv': lines(`${header},${power}`, ...records.map(String)),
        });
      };

      it('has the one error, with the CSV as evidence', async () => {
        const report = await withRaised();
        expect(report.summary).toMatchObject({ rows: 216, errors: 1, warnings: 2, notes: 6, unchecked: 0 });
        expect(report.reconciliation).toMatchObject({ matched: 107, differing: 1, onlyMeasured: 0, onlyReported: 0 });
        expect(errorsOf(report)[0]?.evidence.map(({ file }) => file)).toEqual([
          'report.txt',
          'report.txt',
          'power.csv',
        ]);
      });

      it('has exactly one more for a raised measurement', async () => {
        // Every measurement under one labelling, and a spread of them under the others.
        const step = name === 'no CDD or TXBF' ? 1 : 25;
        for (let raised = 0; raised < 108; raised += step) {
          const report = await withRaised(raised);
          expect(
            errorsOf(report)
              .map(({ rule }) => rule)
              .sort(),
            `line ${raised + 2}`,
          ).toEqual(['measured-power', 'stated-power']);
          const { power } = shuffled(statedPowers())[raised] as Stated;
          expect(report.findings.find(({ rule }) => rule === 'measured-power')?.expected).toBeCloseTo(power + 0.4, 3);
          expect(report.summary.unchecked).toBe(0);
        }
      });
    },
  );
});

describe.skipIf(!hasShared)('a real exposure report beside its radio test report', () => {
  const auditPair = (id: string) =>
    auditFiles({
      'exposure.pdf': readFileSync(sharedPath(`filings/${id}.pdf`)),
      'radio.pdf': readFileSync(sharedPath(`filings/pairs/${id}.test-report.pdf`)),
    });

  it('shows a power in mW under a dBm header against the measured one', async () => {
    const errors = errorsOf(await auditPair('emtek-scale'));
    expect(errors).toMatchObject([{ rule: 'measured-power', printed: '2.24', expected: 3.382 }]);
    expect(errors[0]?.evidence).toMatchObject([
      { file: 'exposure.pdf', page: 1 },
      { file: 'radio.pdf', page: 17 },
    ]);
  });

  it('matches powers that are EIRP, by the position of their channel', async () => {
    const report = await auditPair('gts-iot-phat');
    expect(errorsOf(report)).toEqual([]);
    expect(report.reconciliation).toMatchObject({ matched: 27, differing: 0, onlyMeasured: 0, onlyReported: 3 });
  });

  it('lets the test report settle which gain is right', async () => {
    const report = await auditPair('jyt-nebra-outdoor');
    expect(errorsOf(report)).toEqual([]);
    const gain = report.findings.find(({ rule }) => rule === 'declared-gain');
    expect(gain?.evidence.map(({ file }) => file)).toEqual(['exposure.pdf', 'exposure.pdf', 'radio.pdf']);
  });
});
