import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readFleetAlgorithms, readFleetScenario } from '../../../cli/fleet-scenario.ts';
import { fleetTable } from '../../../cli/replay/fleet-tables.ts';
import { readParameters, readPoints } from '../../../cli/sweep-points.ts';
import { gridCity, roadsBytes } from '../../shared/engine/roads/maps.ts';
import { tripFile } from '../../shared/live/scheduled-replays/trips.ts';
import { crossdispatch, scratchFolder } from '../../support/command.ts';

const folder = scratchFolder();
const [inner, outer, roads, out] = ['inner.csv', 'outer.csv', 'city.roads', 'out.csv'].map((name) =>
  join(folder, name),
);
writeFileSync(inner, tripFile(1, ['2024-03-01']));
writeFileSync(outer, tripFile(2, ['2024-03-01'], 30));
writeFileSync(roads, roadsBytes(gridCity(20)));

it('replays trip files by road with a fleet, and its totals are those of its assignments', () => {
  const flags = `--inner ${inner} --outer ${outer} --from 2024-03-01 --inner-fleet 20 --outer-fleet 20 --roads ${roads}`;
  const { stdout, stderr } = crossdispatch(
    'replay',
    ...flags.split(' '),
    '--algorithm',
    'horizon',
    '--json',
    '--assignments',
    out,
  );
  const document = JSON.parse(stdout);
  const rows = readFileSync(out, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(','));
  const [result] = document.results;
  expect(stderr).toMatch(/\d+% of pick-ups are off the map/);
  expect(document.input).toMatchObject({ tasks: 150, innerWorkers: 20, outerWorkers: 20 });
  expect(result).toMatchObject({ assigned: rows.length, servedShare: rows.length / 150 });
  expect(rows.map(([time]) => Number(time))).toEqual(rows.map(([time]) => Number(time)).sort());
  expect(result.partner.takings).toBeGreaterThan(rows.reduce((sum, row) => sum + Number(row[3]), 0));
  expect(fleetTable(document)).toMatch(/ending furthest out +longest +cheapest\nhorizon +[\d.]+% .*With no lending/s);
});

it("sweeps a fleet's size in a synthetic city, and ends with how many cars it takes", () => {
  const { stdout, stderr } = crossdispatch(
    ...'experiment --tasks 300 --inner-fleet 40 --outer-fleet 10 --seeds 1'.split(' '),
  );
  const [header, ...rows] = stdout.trim().split('\n');
  expect(header).toMatch(
    /matchSeconds,overallDeviation,servedShare,fares,meanArrivalSeconds,partnerTakings,servedShareAlone$/,
  );
  expect(rows.filter((row) => row.includes('horizon')).map((row) => row.split(',')[1])).toEqual([
    '20',
    '30',
    '40',
    '60',
    '80',
    '120',
  ]);
  expect(stderr).toMatch(/To serve 95% of riders .* with partners, and .* with no partners\.\n$/);
});

it('sweeps the outer fleet when it is the only one', () => {
  expect(readParameters({ outerFleet: 20 })).toEqual({ names: ['outer-fleet'], kind: 'fleet' });
});

it.each([
  [() => readFleetAlgorithms('nearest,rql', []), 'rql does not decide by batches'],
  [() => readFleetScenario('arrivals.csv', { innerFleet: 5 }), 'which an arrivals file does not hold'],
  [() => readFleetScenario(undefined, { innerFleet: 1.5 }), '--inner-fleet: must be a whole number'],
  [() => readFleetScenario(undefined, { innerFleet: 5, workers: 5 }), '--workers does not apply to a fleet'],
  [() => readFleetScenario(undefined, { innerFleet: 5, outer }), '--outer applies to trip files'],
  [() => readFleetScenario(undefined, { innerFleet: 5, inner, tasks: 9 }), '--tasks shapes the synthetic city'],
  [() => readFleetScenario(undefined, { innerFleet: 5, roads: inner }), 'roads file'],
  [() => readParameters({ innerFleet: 5, vary: 'workers' }), 'workers is for workers who appear once'],
  [() => readPoints(['outer-fleet'], { innerFleet: 5 }, {}), '--vary outer-fleet needs --values'],
])('refuses %s', async (attempt, cause) => {
  await expect(async () => attempt()).rejects.toThrow(cause);
});
