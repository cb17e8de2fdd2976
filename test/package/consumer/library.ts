// A user's program, compiled and run against the installed package.
import { readFileSync } from 'node:fs';
import { audit, fileFromBytes, type Jurisdiction, type Report, renderHtml } from 'mpe-audit';
import { densityLimitMwCm2, eirpMw, powerDensityMwCm2 } from 'mpe-audit/engine';

const report: Report = await audit([fileFromBytes('report.pdf', readFileSync('report.pdf'))]);

// @ts-expect-error Compiles only if the report's types arrived, rather than `any`.
report.status satisfies number;

['fcc', 'ised', 'eu'] satisfies Jurisdiction[];

console.log(
  JSON.stringify({
    status: report.status,
    hasPage: renderHtml(report).startsWith('<!doctype html>'),
    density: powerDensityMwCm2(eirpMw({ powerDbm: 20, gainDbi: 3 }), 20).toFixed(4),
    limit: densityLimitMwCm2('fcc', 915),
  }),
);
