/** The quantities that several relations start from, each as every value that an honest lab could have for it. */
import type { Band, Row } from '../model/claims.js';
import { CONDUCTED, GAINS, RADIATED } from '../model/fields.js';
import { fieldToDensityMwCm2, fromDb, magneticFieldToDensityMwCm2 } from '../mpe/conversions.js';
import { correlatedGainDbi, multiplexedGainDbi, uncorrelatedGainDbi } from '../mpe/directional-gain.js';
import { eirpFromFieldMw } from '../mpe/far-field.js';
import { between, type Interval, point } from '../quantity/interval.js';
import { maxBy, sumBy } from '../support/lists.js';
import type { Evaluation } from './evaluate/evaluation.js';
import { bandNamed } from './plan/bands.js';
import { limitOver } from './plan/criteria.js';
import type { Planner } from './plan/planner.js';
import {
  adjusted,
  anyOf,
  constant,
  type Formula,
  law,
  onlyIf,
  preferably,
  prints,
  product,
  quotient,
  ranges,
} from './relation.js';

/** The dipole's gain as labs write it: 2.14 to 2.17 dB, with 1.64 between. */
export const dipole = constant({ lo: fromDb(2.14), hi: fromDb(2.17) });

const COMBINED_GAINS = [
  correlatedGainDbi,
  uncorrelatedGainDbi,
  (gains: number[]) => Math.max(...gains),
  (gains: number[]) => multiplexedGainDbi(gains, 1),
];

const combinedGain = ranges(({ row }) =>
  COMBINED_GAINS.map((combine) => {
    const at = (end: 'lo' | 'hi') => fromDb(combine(row.chainGains.map((claim) => claim[end])));
    return between(at('lo'), at('hi'));
  }),
);

export const gain = preferably(
  'gainNumeric',
  onlyIf(({ features }) => features.hasChainGains, combinedGain),
);

export const FIELD_DISTANCE_CM = 300;

export const measuredEirp = law(
  (field, distanceCm, rounding) => field * eirpFromFieldMw(0, distanceCm / 100) * rounding,
  'fieldDbuVm',
  preferably('fieldDistanceCm', constant(point(FIELD_DISTANCE_CM))),
  // Labs round the constant between dBµV/m and dBm.
  constant({ lo: fromDb(-0.1), hi: fromDb(0.1) }),
);

/** A measured field already holds the antenna's gain, though labs also take it as the conducted power. */
export const powerFromField = anyOf(onlyIf(prints(...GAINS), quotient(measuredEirp, gain)), measuredEirp);

export function chainTotalMw(chainPowers: Row['chainPowers']): Interval {
  const total = (end: 'lo' | 'hi') =>
    sumBy(chainPowers, (claim) => (claim.unit?.dimension === 'power' ? claim[end] : fromDb(claim[end])));
  return { lo: total('lo'), hi: total('hi') };
}

const totalOrHighest = ranges(({ row: { chainPowers } }) => {
  const highest = maxBy(chainPowers.toReversed(), (claim) => chainTotalMw([claim]).hi);
  return [chainTotalMw(chainPowers), chainTotalMw(highest ? [highest] : [])];
});

export const power = preferably(
  'powerMw',
  onlyIf(({ features }) => features.hasChainPowers, totalOrHighest),
);

/** The candidates of one quantity that reach the lowest of another. */
const atLeast =
  (quantity: Formula, floor: Formula): Formula =>
  (table) => {
    const [own, other] = [table.resolve(quantity), table.resolve(floor)];
    if (!own || !other) return undefined;
    return table.step((above) => {
      let lowest = Infinity;
      for (let index = 0; index < other.count; index++) lowest = Math.min(lowest, other.at(index).printedLo);
      for (let index = 0; index < own.count; index++)
        if (own.at(index).printedHi >= lowest) above.add().copy(own.at(index));
    });
  };

/** A lab may work with a measured power that is above its declared maximum; that has a rule of its own. */
const powerAboveMaximum = onlyIf(prints('targetDbm', 'tuneUpDbm', 'tuneUpMw'), atLeast(power, 'tuneUpMw'));

/** A target without its tolerance is no maximum, so it does not stand for a higher power. */
const declared = preferably(
  onlyIf(
    (table) => table.has('targetDbm') && !table.has('tuneUpDb', 'tuneUpDbm', 'tuneUpMw'),
    atLeast('tuneUpMw', power),
  ),
  'tuneUpMw',
);

export const canTuneUp = ({ features }: Planner): boolean => !features.hasUnusableAdjustment;

/** The top of the tune-up range. */
export const maximum = onlyIf(canTuneUp, anyOf(declared, powerAboveMaximum));

/** After duty cycle and cable loss. A printed average holds the duty cycle; the loss may come before or after it. */
export const delivered: Formula = (table) => {
  if (!table.has('averageDbm', 'averageMw')) return table.resolve(adjusted(maximum, ['dutyCycle'], ['cableLossDb']));
  if (!table.resolve(maximum)) return table.resolve(adjusted('averageMw', [], ['cableLossDb']));
  return table.resolve(anyOf(onlyIf(prints('dutyCycle'), quotient('averageMw', 'cableLossDb')), 'averageMw'));
};

/** An EIRP that is printed before the tune-up or duty cycle is applied. Only a wrong one leads on by itself. */
const wrongPeakEirp: Formula = (table) => {
  const peak = table.has('peakEirpDbm', 'peakEirpMw') ? table.resolve('peakEirpMw') : undefined;
  return (
    peak &&
    table.step((wrong) => {
      for (let index = 0; index < peak.count; index++)
        if (peak.at(index).fromClaim !== 0) wrong.add().copy(peak.at(index));
    })
  );
};

/** The row starts from an EIRP, and shows how the final one differs from it. */
const startsFromPeakEirp = (table: Planner) =>
  !table.resolve(delivered) && (table.has('tuneUpDb', 'dutyCycle') || !table.has('eirpDbm', 'eirpMw'));

/** A power that is worked from a field may hold the gain still, but then it is no lower than the field's EIRP. */
const deliveredAsEirp: Formula = (table) =>
  table.resolve(
    table.has(...GAINS) && !table.has('dutyCycle', 'cableLossDb', 'averageDbm', 'averageMw')
      ? atLeast(delivered, measuredEirp)
      : delivered,
  );

export const calculatedEirp = anyOf(
  product(delivered, adjusted(gain, ['addedGainDb'])),
  adjusted(preferably(onlyIf(startsFromPeakEirp, 'peakEirpMw'), wrongPeakEirp), ['tuneUpDb', 'dutyCycle']),
  onlyIf(prints('fieldDbuVm'), anyOf(deliveredAsEirp, measuredEirp)),
);

export const eirp = anyOf('eirpMw', onlyIf(prints('erpDbm', 'erpMw'), product('erpMw', dipole)));

/** Whichever power a lab compares with a threshold. */
export const anyPower = anyOf(delivered, eirp, quotient(eirp, dipole));

/** A radiated power that the row does not print stands in for its conducted one only where it is higher. */
export const anyShownPower: Formula = (table) =>
  table.resolve(
    table.has(...RADIATED) || !table.has(...CONDUCTED) || !table.resolve(delivered)
      ? anyPower
      : anyOf(delivered, atLeast(eirp, delivered), atLeast(quotient(eirp, dipole), delivered)),
  );

export const evaluatesExposure = ({ features: { kind } }: Planner): boolean =>
  kind === 'density' || kind === 'field' || kind === 'distance';

/** The row's own, or the assumed one. */
export const distance = preferably('distanceCm', (table) =>
  table.step(
    (assumed, { criteria: { distanceCm } }) => void (distanceCm && assumed.add().between(distanceCm, distanceCm)),
  ),
);

/** The factor on 1/4π: 30/377 is a little lower, π = 3.14 a little higher, and a row may add a reflection. */
export const spreading: Formula = (table) => {
  const asWritten = (factor: number) => ({ lo: factor * (30 / 377) * 4 * Math.PI, hi: (factor * Math.PI) / 3.14 });
  return table.resolve(
    adjusted(constant(...[1, ...table.features.densityFactors].map(asWritten)), ['reflectionFactor']),
  );
};

export const densityOrElectricField = preferably(
  onlyIf(prints('eFieldVm'), law(fieldToDensityMwCm2, 'eFieldVm')),
  'powerDensityMwCm2',
);

/** The density, by the last form in which the row prints it. */
export const exposure = preferably(
  onlyIf(prints('hFieldAm'), law(magneticFieldToDensityMwCm2, 'hFieldAm')),
  densityOrElectricField,
);

/** The frequencies at which a lab may have looked a limit up, where the row does not pin one. */
function frequenciesMeant({ row, printed: { frequencyMHz: frequency }, criteria: { band, implied } }: Evaluation) {
  if (implied) return band;
  if (band?.[0] !== band?.[1]) return undefined;
  const mayNameBand = frequency.whole || (frequency.above >= 0.5 && row.passage.cells);
  const named = mayNameBand && !row.table.template ? bandNamed(frequency.value) : undefined;
  return named ?? (frequency.inputLo < frequency.inputHi ? [frequency.inputLo, frequency.inputHi] : undefined);
}

/** A figure of the regulation: its strictest value over the row's band, or its value at a frequency that may be meant. */
export const regulated =
  (valueOver: (row: Evaluation, band: Band | undefined) => number): Formula =>
  (table) =>
    table.step((candidates, row) => {
      const strictest = valueOver(row, row.criteria.band);
      if (!Number.isNaN(strictest)) candidates.add().between(strictest, strictest);
      const meant = frequenciesMeant(row);
      if (!meant) return;
      const values = [strictest, ...meant.map((at) => valueOver(row, [at, at]))].filter(
        (value) => !Number.isNaN(value),
      );
      candidates.count = 0;
      if (values.length > 0) candidates.add().between(Math.min(...values), Math.max(...values));
    });

export const regulatedLimit = (byField: boolean): Formula =>
  regulated(({ criteria }, band) => limitOver(criteria, band, byField));

/** As a density. */
export const limit: Formula = (table) => {
  if (table.has('limitMwCm2')) return table.resolve('limitMwCm2');
  return table.resolve(
    table.has('limitVm') ? law(fieldToDensityMwCm2, 'limitVm') : regulatedLimit(table.features.byField),
  );
};
