// Release 0.1.0 wrote this folder; only the report files that no program reads back are left out. Never regenerate it.
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readLatest } from '../../lib/pipeline/latest.js';
import { claimRevision } from '../../lib/pipeline/manifest.js';
import { notificationSchema } from '../../lib/pipeline/notify/notification.js';
import { FolderStore } from '../../lib/pipeline/store/folder-store.js';
import { readReport } from '../../lib/pipeline/stored-report.js';
import { fakePipeline } from '../pipeline/support/fakes.js';
import { folderWith, projectPath, runProgram } from '../support/program.js';

const STORED = projectPath('fixtures/format-1/pipeline');

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const latestIn = (folder, id) => readJson(folder, 'reports', id, 'latest.json');
const addedNotifications = (folder) =>
  readdirSync(join(folder, 'notifications'))
    .filter((name) => name.endsWith('.json') && !readdirSync(join(STORED, 'notifications')).includes(name))
    .map((name) => readJson(folder, 'notifications', name));

function copied() {
  const folder = folderWith();
  cpSync(STORED, folder, { recursive: true });
  return folder;
}

it.each(['gateway', 'sensor.csv'])('opens the latest.json, report and manifest of %s whole', async (id) => {
  const store = new FolderStore(copied());
  const { latest } = await readLatest(store, id);
  expect(latest).toEqual(latestIn(STORED, id));
  const { revision } = latest;
  const stored = (name) => readJson(STORED, 'reports', id, revision, name);
  expect(await readReport(store, id, revision)).toEqual(stored('report.json'));
  const claim = await claimRevision({ ...fakePipeline(), store }, { id, revision, files: [], terms: {} }, undefined);
  expect(claim).toEqual({ manifest: stored('manifest.json'), isFirst: false });
});

it('opens each notification whole', () => {
  const names = readdirSync(join(STORED, 'notifications')).filter((name) => name.endsWith('.json'));
  const notifications = names.map((name) => readJson(STORED, 'notifications', name));
  expect(notifications).toHaveLength(3);
  expect(notifications.map((notification) => notificationSchema.parse(notification))).toEqual(notifications);
});

it('carries on under the stored settings and waiver, tells nothing twice, and leaves the past as it is', () => {
  const desk = copied();
  expect(runProgram(['watch', desk, '--once']).status).toBe(0);

  const gateway = latestIn(desk, 'gateway');
  expect(gateway).toMatchObject({ sequence: 3, status: 'consistent', summary: { errors: 0, waived: 1 } });
  // Only the settings say that this file's "Drive" is the power.
  const sensor = latestIn(desk, 'sensor.csv');
  expect(sensor).toMatchObject({ sequence: 2, status: 'discrepancies', summary: { errors: 1, unchecked: 0 } });
  const changes = readJson(desk, 'reports/sensor.csv', sensor.revision, 'changes.json');
  expect(changes).toMatchObject({ fixed: [], new: [], remaining: [{ rule: 'power-density' }] });
  expect(addedNotifications(desk)).toEqual([]);

  const altered = readdirSync(STORED, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(STORED, name)).isFile() && !name.endsWith('latest.json'))
    .filter((name) => !readFileSync(join(STORED, name)).equals(readFileSync(join(desk, name))));
  expect(altered).toEqual([]);
});

it('waives a finding by the id that the stored report gives it', () => {
  const desk = copied();
  const [{ id }] = readJson(desk, 'reports/sensor.csv', latestIn(desk, 'sensor.csv').revision, 'report.json').findings;
  runProgram(['waive', id, '--by', 'Review desk', '--reason', 'Known', '--dir', desk, '--id', 'sensor.csv']);
  expect(addedNotifications(desk)).toMatchObject([{ sequence: 2, reasons: ['cleared'], summary: { waived: 1 } }]);
});
