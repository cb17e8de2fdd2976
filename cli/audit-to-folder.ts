import { existsSync, mkdirSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import type { AuditOptions } from '../lib/model/options.js';
import type { Report } from '../lib/model/report.js';
import { auditToFiles, type ReportFile } from '../lib/render/report-files.js';
import { encodePath } from '../lib/render/source-link.js';
import { visible } from '../lib/support/visible.js';
import { UsageError } from './exit-code.js';
import { fileError } from './file-error.js';
import type { LocalFile } from './find-inputs.js';
import { REPORT_NAMES } from './report-names.js';

/** `check --out`: writes the report files into a folder, with links from there to the inputs. */
export async function auditToFolder(
  files: readonly LocalFile[],
  options: AuditOptions & { baseline?: Report },
  folder: string,
): Promise<Report> {
  refuseOverwrite(files, folder);
  at(folder, () => mkdirSync(folder, { recursive: true }));

  const links = new Map(
    files.map(({ name, path }) => [name, encodePath(relative(resolve(folder), path).replaceAll(sep, '/'))]),
  );
  const report = await auditToFiles(
    files,
    { ...options, sourceLink: (name) => links.get(name) },
    { create: (name) => createFile(join(folder, name)) },
  );
  // An earlier run's comparison does not describe this report.
  if (!options.baseline) rmSync(join(folder, 'changes.json'), { force: true });
  process.stderr.write(`Wrote ${visible(join(folder, 'report.html'))} and the files beside it.\n`);
  return report;
}

function refuseOverwrite(files: readonly LocalFile[], folder: string): void {
  const outputs = REPORT_NAMES.map((name) => join(folder, name))
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path));
  const input = files.find(({ path, size }) => size !== undefined && outputs.includes(realpathSync(path)));
  if (input) throw new UsageError(`${input.path}: --out would overwrite this input; choose another folder`);
}

/** Written under another name until it is whole, so that a failed run leaves the earlier file as it was. */
function createFile(path: string): ReportFile {
  const partial = `${path}.${process.pid}.partial`;
  const opened = open(partial, 'w');
  const fail = (error: unknown) => Promise.reject(fileError(path, error));
  let writing: Promise<unknown> = opened;
  /** The disk works while the next chunk is made; a failure is raised by the next call. */
  const settle = () => writing.catch(fail);
  writing.catch(() => {});
  return {
    async write(chunk) {
      await settle();
      writing = (await opened).writeFile(chunk);
      writing.catch(() => {});
    },
    async close() {
      await settle();
      await (await opened).close().catch(fail);
      at(path, () => renameSync(partial, path));
    },
    async abort() {
      await Promise.allSettled([opened.then((file) => file.close())]);
      rmSync(partial, { force: true });
    },
  };
}

function at<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(path, error);
  }
}
