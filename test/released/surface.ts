/** What a built package offers to programs, each part as a flat list of names. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** A package finds itself by name, through its `exports`. */
const resolveIn = (root: string, name: string) => createRequire(join(root, 'package.json')).resolve(name);

function programOutput(root: string, ...args: string[]): string {
  const { bin } = JSON.parse(readFileSync(resolveIn(root, 'mpe-audit/package.json'), 'utf8'));
  return spawnSync(process.execPath, [join(root, bin['mpe-audit']), ...args], { cwd: root, encoding: 'utf8' }).stdout;
}

/** As `audit: function`. */
export function exportsOf(root: string, entry: string): string[] {
  const script = `
    const kindOf = (value) =>
      typeof value === 'function' && /^class\\b/.test(value) ? 'class' : Array.isArray(value) ? 'array' : typeof value;
    for (const [name, value] of Object.entries(await import('${entry}'))) console.log(name + ': ' + kindOf(value));`;
  const args = ['--input-type=module', '--eval', script];
  return execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' }).trimEnd().split('\n');
}

/** As `argument 1 <...>`, `--out <>` and `--format json`. A placeholder's name is no part of the contract. */
export function usageOf(root: string, command: string): string[] {
  const help = programOutput(root, ...command.split(' ').slice(1), '--help').replace(/\n {3,}/g, ' ');
  const shapeOf = (placeholder: string) => placeholder.replace(/[\w-]/g, '');
  const usage = new RegExp(`^Usage: ${command} \\[options\\](.*)`).exec(help);
  const places = (usage?.[1].match(/\S+/g) ?? []).map((name, index) => `argument ${index + 1} ${shapeOf(name)}`);
  const options = [...help.matchAll(/^ {2}((?:-\w, )?--[\w-]+)( [<[]\S+)?(.*)/gm)];
  const flags = options.flatMap(([, names, value = '', description]) => {
    const choices = /choices:((?:\s+"[^"]*",?)+)/.exec(description)?.[1].match(/[^\s",]+/g) ?? [];
    return names.split(', ').flatMap((name) => [name + shapeOf(value), ...choices.map((one) => `${name} ${one}`)]);
  });
  return usage ? [...places, ...flags] : [];
}

export const ruleIdsOf = (root: string): string[] => programOutput(root, 'rules').match(/^[a-z-]+(?= {2})/gm) ?? [];

export const columnsIn = (path: string): string[] => readFileSync(path, 'utf8').trimStart().match(/.*/)[0].split(',');

export const templateColumnsOf = (root: string): string[] => columnsIn(resolveIn(root, 'mpe-audit/template.csv'));

/** As `findings[].severity`, and `findings[].severity = error` for each value that it may have. */
export function reportPathsOf(root: string): string[] {
  const schema = JSON.parse(readFileSync(resolveIn(root, 'mpe-audit/report.schema.json'), 'utf8'));
  function* below(node, path: string): Iterable<string> {
    if (typeof node !== 'object') return;
    yield* below(schema.$defs?.[node.$ref?.split('/').at(-1)], path);
    for (const value of node.enum ?? ('const' in node ? [node.const] : [])) yield `${path} = ${value}`;
    for (const variant of [...(node.anyOf ?? []), ...(node.oneOf ?? [])]) yield* below(variant, path);
    yield* below(node.items, `${path}[]`);
    yield* below(node.additionalProperties, `${path}.*`);
    for (const [name, property] of Object.entries(node.properties ?? {})) {
      const inner = path ? `${path}.${name}` : name;
      yield inner;
      yield* below(property, inner);
    }
  }
  return [...new Set(below(schema, ''))];
}
