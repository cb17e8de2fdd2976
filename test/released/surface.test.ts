// The fixture lists what release 0.1.0 offered. Never regenerate it: a later release may add, and never drop.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { EXAMPLE_REPORT, folderWith, projectPath, runProgram } from '../support/program.js';
import { columnsIn, exportsOf, reportPathsOf, ruleIdsOf, templateColumnsOf, usageOf } from './surface.js';

const ROOT = projectPath();
const RELEASED = JSON.parse(readFileSync(projectPath('fixtures/format-1/surface.json'), 'utf8'));

const dropped = (released: string[], current: string[]) => released.filter((name) => !current.includes(name));

it.each(Object.keys(RELEASED.exports))('%s keeps each export and its kind', (entry) => {
  expect(dropped(RELEASED.exports[entry], exportsOf(ROOT, entry))).toEqual([]);
});

it('keeps each exported type, and the declaration of each export', () => {
  const imports = Object.entries<string[]>(RELEASED.types).map(([entry, types], index) => {
    const names = [...types, ...RELEASED.exports[entry].map((line) => line.split(':')[0])];
    return [`entry-${index}.mts`, `export type { ${names.join(', ')} } from '${entry}';`];
  });
  const compilerOptions = { module: 'nodenext', strict: true, noEmit: true, skipLibCheck: true, types: [] };
  const cwd = folderWith({ ...Object.fromEntries(imports), 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/mpe-audit'), 'junction');
  const compiler = projectPath('node_modules/typescript/bin/tsc');
  expect(spawnSync(process.execPath, [compiler], { cwd, encoding: 'utf8' })).toMatchObject({ stdout: '', status: 0 });
});

it.each(Object.keys(RELEASED.commands))('%s keeps its arguments, flags and choices', (command) => {
  expect(dropped(RELEASED.commands[command], usageOf(ROOT, command))).toEqual([]);
});

it('keeps each rule id', () => {
  expect(dropped(RELEASED.rules, ruleIdsOf(ROOT))).toEqual([]);
});

it('takes each column name in a settings file', () => {
  const columns = Object.fromEntries(RELEASED.settingsColumns.map((name) => [`Our ${name}`, name]));
  const cwd = folderWith({ 'a.md': EXAMPLE_REPORT, 's.json': JSON.stringify({ columns }) });
  expect(runProgram(['check', 'a.md', '--settings', 's.json'], { cwd })).toMatchObject({ stderr: '', status: 1 });
});

it('keeps the columns of rows.csv, findings.csv and the template', () => {
  const out = folderWith();
  runProgram(['check', 'fixtures/example', '--out', out]);
  for (const name of ['rows.csv', 'findings.csv']) {
    // A program may take a column by its place, so new ones go last.
    expect(columnsIn(join(out, name)).slice(0, RELEASED.columns[name].length)).toEqual(RELEASED.columns[name]);
  }
  expect(dropped(RELEASED.columns['template.csv'], templateColumnsOf(ROOT))).toEqual([]);
});

it('keeps each property of report.schema.json, and each value that it may have', () => {
  expect(dropped(RELEASED.reportPaths, reportPathsOf(ROOT))).toEqual([]);
});
