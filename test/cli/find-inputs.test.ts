import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { findInputs } from '../../cli/find-inputs.js';
import { AtomicFile } from '../../lib/pipeline/store/atomic-file.js';
import { folderWith } from '../support/program.js';

function namesFound(files, paths, ownPaths = []) {
  const root = folderWith(Object.fromEntries(files.map((name) => [name, name])));
  const inRoot = (names) => names.map((name) => join(root, name));
  return findInputs(inRoot(paths), inRoot(ownPaths)).map(({ name }) => name);
}

it('reads a folder to any depth, sorted and without litter', () => {
  const files = ['b.csv', 'a/z.pdf', '.hidden.csv', '.DS_Store', 'a/Thumbs.db', '~$b.docx', '__MACOSX/x', 'a/._z.pdf'];
  expect(namesFound(files, ['.'])).toEqual(['.hidden.csv', 'a/z.pdf', 'b.csv']);
});

it('lengthens only the names that clash', () => {
  const files = ['x/a/p.csv', 'y/a/p.csv', 'y/a/r.pdf'];
  expect(namesFound(files, files)).toEqual(['r.pdf', 'x/a/p.csv', 'y/a/p.csv']);
});

it('takes a file once, however often it is named', () => {
  expect(namesFound(['a/p.csv'], ['a', 'a/p.csv', 'a/../a'])).toEqual(['p.csv']);
});

it('leaves out an output folder or a waiver file inside the submission', () => {
  expect(namesFound(['p.csv', 'audit/rows.csv', 'w.json'], ['.'], ['audit', 'w.json'])).toEqual(['p.csv']);
});

it('leaves out only our own files when the output folder is the submission', () => {
  expect(namesFound(['p.csv', 'rows.csv', 'report.json'], ['.'], ['.'])).toEqual(['p.csv']);
  expect(namesFound(['p.csv', 'rows.csv'], ['.'], ['.'])).toEqual(['p.csv', 'rows.csv']);
});

it('leaves out what a killed run had half written', async () => {
  const root = folderWith({ 'p.csv': '', 'rows.csv.4711.partial': '', 'p.csv.1.partial': '' });
  const unfinished = new AtomicFile(join(root, 'rows.csv'));
  await unfinished.write('half');
  expect(readdirSync(root)).toHaveLength(4);
  expect(findInputs([root]).map(({ name }) => name)).toEqual(['p.csv', 'p.csv.1.partial']);
  await unfinished.abort();
});

it('follows links, but not round in a circle', async () => {
  const root = folderWith({ 'filing/a.csv': 'a', 'elsewhere/b.csv': 'b' });
  symlinkSync(join(root, 'elsewhere'), join(root, 'filing/linked'), 'junction');
  symlinkSync(join(root, 'filing'), join(root, 'filing/loop'), 'junction');
  const files = findInputs([join(root, 'filing')]);
  expect(files).toMatchObject([{ name: 'a.csv', size: 1 }, { name: 'linked/b.csv' }]);
  expect(await text(files[1].open())).toBe('b');
});

it('names a path that is missing', () => {
  expect(() => namesFound([], ['gone.pdf'])).toThrow('gone.pdf: no such file or folder');
});
