/** Release 0.1.0, built from the project's own history to be measured beside the current program. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { benchPath } from './measure.js';

export const RELEASED_COMMIT = '3ec4b10';

const PROJECT = benchPath('..');

/** Gives the path of its program, or undefined where the commit is absent, as in a shallow clone. */
export function buildReleased(folder: string): string | undefined {
  if (spawnSync('git', ['cat-file', '-e', `${RELEASED_COMMIT}^{commit}`], { cwd: PROJECT }).status !== 0) return;
  const root = join(folder, 'released');
  const archive = join(root, 'source.tar');
  mkdirSync(root, { recursive: true });
  execFileSync('git', ['archive', '--output', archive, RELEASED_COMMIT], { cwd: PROJECT });
  execFileSync('tar', ['-xf', archive], { cwd: root });
  symlinkSync(join(PROJECT, 'node_modules'), join(root, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: root });
  return join(root, 'dist/cli/main.js');
}
