// What a plain program would do: papaparse, a zod object for each row and one point formula.
// Prints its counts, so that none of the work can be skipped.
import { createReadStream } from 'node:fs';
import Papa from 'papaparse';
import { z } from 'zod';

const counts = { rows: 0, wrong: 0 };

const number = z.coerce.number();
const schema = z.object({
  radio: z.string(),
  mode: z.string(),
  antenna: z.string(),
  frequency_mhz: number.positive(),
  power_dbm: number,
  power_mw: number.positive(),
  gain_dbi: number,
  gain_numeric: number.positive(),
  distance_cm: number.positive(),
  power_density_mw_cm2: number,
  limit_mw_cm2: number.positive(),
  result: z.string(),
});

function check(record) {
  const row = schema.parse(record);
  const density = 10 ** ((row.power_dbm + row.gain_dbi) / 10) / (4 * Math.PI * row.distance_cm ** 2);
  if (Math.abs(density - row.power_density_mw_cm2) > density * 0.01 + 1e-5) counts.wrong++;
}

Papa.parse(createReadStream(process.argv[2], 'utf8'), {
  header: true,
  skipEmptyLines: true,
  chunk({ data }) {
    counts.rows += data.length;
    for (const record of data) check(record);
  },
  complete: () => console.log(JSON.stringify(counts)),
});
