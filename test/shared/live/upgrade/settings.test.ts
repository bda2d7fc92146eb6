import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { localDeployment } from '../../../../cli/sandbox/provision.ts';
import { installationIn, outputsOf } from '../../../../shared/live/outputs.ts';
import { FORMAT_VERSION } from '../../../../shared/live/store/format.ts';
import { RELEASED_SETTINGS } from '../../../../shared/live/store/market-settings.ts';
import { MARKETS_FILE, readMarketsFiles, writeMarketsFiles } from '../../../../shared/live/upgrade/markets-files.ts';
import { testMarket } from '../../../support/sandbox.ts';

const market = testMarket({ algorithm: 'nearest', exchange: true, payShare: 0.7, maxTasks: 7 });

function layerFile() {
  const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return { folder, file: join(folder, MARKETS_FILE) };
}

it('lists the settings of every version before this one', () => {
  expect(Object.keys(RELEASED_SETTINGS).map(Number)).toEqual(
    Array.from({ length: FORMAT_VERSION - 1 }, (_, n) => n + 1),
  );
});

it('keeps new settings out of the file that 0.2.0 reads, and reads them back', () => {
  const { folder, file } = layerFile();
  writeMarketsFiles(folder, [market]);
  const [asReleased] = JSON.parse(readFileSync(file, 'utf8'));
  expect(asReleased).toMatchObject({ algorithm: 'nearest', maxTasks: 7 });
  expect(Object.keys(asReleased)).toEqual(expect.not.arrayContaining(['exchange']));
  expect(readMarketsFiles(file)).toEqual([market]);
});

it("reads an earlier release's layer, and ignores a later release's settings", () => {
  const { file } = layerFile();
  writeFileSync(file, JSON.stringify([{ ...testMarket(), teleport: true }]));
  expect(readMarketsFiles(file)).toEqual([testMarket()]);
});

it('gives outputs whose markets the first release accepts, and from which this one reads every setting', () => {
  const installation = { url: 'https://api.test', region: 'r', deployment: localDeployment('q'), markets: [market] };
  const outputs = outputsOf(installation);
  for (const setting of ['algorithm', 'maxTasks', 'exchange'])
    expect(outputs['Market-nyc'].market).not.toHaveProperty(setting);
  outputs['Market-nyc'].added.teleport = true;
  const texts = Object.fromEntries(Object.entries(outputs).map(([name, value]) => [name, JSON.stringify(value)]));
  expect(installationIn({ Stack: texts })).toEqual(installation);
});
