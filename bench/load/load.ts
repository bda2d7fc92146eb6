/** `npm run load`: a fleet, its ceiling, the largest batches and fifty markets. All on loopback; it stops by itself. */

import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { ceiling } from './ceiling.ts';
import { PEAK } from './fleet.ts';
import { fullMarkets, largeBatches } from './large-batch.ts';
import { manyMarkets } from './many-markets.ts';
import { sustainedLoad } from './sustained.ts';

process.env.AWS_EC2_METADATA_DISABLED = 'true';

const { values } = parseArgs({
  options: {
    only: { type: 'string' },
    seconds: { type: 'string' },
    rate: { type: 'string', default: String(PEAK.tasksPerSecond) },
    scales: { type: 'string', default: '1,8' },
    released: { type: 'string' },
    arrays: { type: 'boolean', default: false },
  },
});
const [seconds, rate] = [values.seconds, values.rate].map((text) => (text === undefined ? text : Number(text)));
const [scales, released] = [values.scales, values.released].map((list) => list?.split(',').map(Number) ?? []);
const parts = {
  traffic: () => sustainedLoad({ ...PEAK, tasksPerSecond: rate }, seconds ?? 300),
  ceiling: () => ceiling(scales, released, { seconds, answersInArrays: values.arrays }),
  batch: largeBatches,
  full: fullMarkets,
  markets: manyMarkets,
};
const chosen = Object.keys(parts).filter((name) => name === (values.only ?? name));
const isWithin = (value, most) => Number.isInteger(value) && value >= 1 && value <= most;
if (
  chosen.length === 0 ||
  !isWithin(seconds ?? 1, 3600) ||
  !isWithin(rate, 1000) ||
  ![...scales, ...released].every((scale) => isWithin(scale, 15))
) {
  console.error(
    'Usage: npm run load -- [--only traffic|ceiling|batch|full|markets] [--seconds 1..3600] [--rate 1..1000] [--scales 1,8] [--released 4,6] [--arrays]',
  );
  process.exit(2);
}

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen) {
  const before = loadavg()[0];
  const failures = await parts[name]();
  console.log(`Load average: ${before.toFixed(1)} before, ${loadavg()[0].toFixed(1)} after.`);
  for (const failure of failures) console.log(`FAILED: ${failure}`);
  if (failures.length > 0) process.exitCode = 1;
}
