/** Reads the cells of one column of quantities, without making a claim of each. */
import type { Claim } from '../../model/claims.js';
import type { Field } from '../../model/fields.js';
import { BareNumber } from '../../quantity/bare-number.js';
import { normalise } from '../../quantity/normalise.js';
import type { DecimalMark } from '../../quantity/printed.js';
import { isEmptyCell, isNumericCell, readCell } from '../cell.js';
import { UnreadableValue } from '../claim-value.js';
import type { Column } from '../header.js';
import { Wordings } from './wordings.js';

/** What a cell holds, short of its numbers. The cells of one form give the same fields in the same units. */
export interface CellForm {
  id: number;
  fields: readonly Field[];
  /** Each is a single number that rounding leaves equally open to both sides. */
  plain: boolean;
}

const ORIGIN = { passage: { source: { file: '' }, text: '' } };

const isPlain = ({ value, lo, hi, upTo }: Claim) =>
  upTo === undefined && Math.abs((hi - value) / (value - lo) - 1) < 1e-6;

export class NumberColumn {
  readonly index: number;
  /** The form of a bare number, unless its value takes more than moving the decimal point. */
  readonly bareForm: CellForm | undefined;
  readonly bare: BareNumber;
  /** Any other cell, as the general reader takes it; null for one that only a whole row can make sense of. */
  readonly others = new Wordings((text) => this.read(normalise(text)));
  private readonly forms = new Map<string, CellForm>();

  constructor(
    private readonly column: Column,
    private readonly mark: DecimalMark,
  ) {
    this.index = column.index;
    const [small, large] = ['0.5', '75.5'].map((text) => this.read(text, 'point'));
    const power = Math.round(Math.log10(2 * (small?.claims[0]?.value ?? 0)));
    const onlyShifts =
      small?.claims.length === 1 && large?.form === small.form && large.claims[0]?.value === Number(`75.5e${power}`);
    this.bareForm = onlyShifts ? { ...small.form, id: 0 } : undefined;
    // No level in decibels runs to thousands, so either mark is a decimal one.
    this.bare = new BareNumber(power, column.units[0]?.dimension.startsWith('dB') ? 'either' : mark);
  }

  private read(text: string, mark = this.mark): { form: CellForm; claims: Claim[] } | null {
    const { role = 'ignored', units } = this.column;
    if (!isEmptyCell(text) && (!isNumericCell(text) || text.includes('\n'))) return null;
    try {
      const read = isEmptyCell(text) ? [] : readCell(text, { role, units }, mark, ORIGIN);
      const claims = read.map(([, claim]) => claim);
      const plain = claims.every(isPlain);
      const key = `${plain} ${read.map(([field, { unit }]) => `${field} ${unit?.name}`)}`;
      const form = this.forms.get(key) ?? { id: this.forms.size + 1, fields: read.map(([field]) => field), plain };
      this.forms.set(key, form);
      return { form, claims };
    } catch (error) {
      if (error instanceof UnreadableValue) return null;
      throw error;
    }
  }
}
