import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { AtomicFile } from '../../../lib/pipeline/store/atomic-file.js';
import { folderWith } from '../../support/program.js';

const disk = vi.hoisted(() => ({ write: undefined }));
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  disk.write = vi.fn(fs.writeFile);
  return { ...fs, writeFile: disk.write };
});

const LARGE = 'x'.repeat(2 ** 21);

function overEarlierFile() {
  const folder = folderWith({ a: 'earlier' });
  const contents = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  return { file: new AtomicFile(join(folder, 'a')), contents };
}

it('keeps small and large chunks in order, and the earlier file until the end', async () => {
  const { file, contents } = overEarlierFile();
  const chunks = ['µ', LARGE, '²', Buffer.from('end')];
  for (const chunk of chunks) await file.write(chunk);
  expect(contents()).toContain('earlier');
  await file.close();
  expect(contents()).toEqual([chunks.join('')]);
});

it('returns while a large chunk is being written, and raises its failure later', async () => {
  const { file, contents } = overEarlierFile();
  disk.write.mockImplementationOnce(() => {});
  await file.write(LARGE);
  disk.write.mock.lastCall.at(-1)(new Error('ENOSPC'));
  await expect(file.write('more')).rejects.toThrow('ENOSPC');
  await expect(file.close()).rejects.toThrow('ENOSPC');
  expect(contents()).toEqual(['earlier']);
});

it('leaves nothing behind when its guard refuses', async () => {
  const { file, contents } = overEarlierFile();
  await file.write('later');
  await expect(file.close(() => Promise.reject(new Error('refused')))).rejects.toThrow('refused');
  expect(contents()).toEqual(['earlier']);
});
