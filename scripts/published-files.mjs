// The two files that the package ships for other programs and for labs.
import { writeFileSync } from 'node:fs';
import { tsImport } from 'tsx/esm/api';
import { z } from 'zod';

const TEMPLATE_COLUMNS = `radio mode antenna frequency_mhz stated_power_dbm power_dbm power_mw tune_up_db duty_cycle_pct
  cable_loss_db gain_dbi gain_numeric eirp_dbm eirp_mw distance_cm power_density_mw_cm2 limit_mw_cm2 population result
  simultaneous_group`.split(/\s+/);

export async function writePublishedFiles() {
  const { reportSchema } = await tsImport('../lib/model/report-schema.ts', import.meta.url);
  // As input, objects stay open: format 1 may gain fields, and a report that has them is still valid.
  const schema = z.toJSONSchema(reportSchema.meta({ title: 'mpe-audit report, format 1' }), { io: 'input' });
  writeFileSync('dist/report.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
  writeFileSync('dist/template.csv', `${TEMPLATE_COLUMNS.join(',')}\n`);
}
