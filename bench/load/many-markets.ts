import { World } from '../../test/faults/world.ts';
import { marketsOf } from '../cost/usage.ts';

const MARKETS = 50;
const COUNTED_SECONDS = 600;

/** How idle markets share the assignment Lambda, on virtual time. Returns what went wrong. */
export async function manyMarkets() {
  console.log(`\n${MARKETS} idle markets with 20 s batches, on virtual time.`);
  const failures = [];
  for (const concurrency of [2, 3, 5, 10, 25]) {
    const world = new World(1, marketsOf(MARKETS), { concurrency });
    const served = new Map();
    world.services.measure = (market) => served.set(market, [...(served.get(market) ?? []), world.time.now]);
    await world.time.run(() => world.time.sleep(COUNTED_SECONDS));

    const gaps = [...served.values()].flatMap((times) => times.slice(1).map((time, index) => time - times[index]));
    const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
    const latest = Math.max(...[...served.values()].flat().map((time) => time % 20));
    const timing = mean > 20.5 ? 'it falls behind' : `the last closes ${latest.toFixed(1)} s after it is due`;
    console.log(`  concurrency ${concurrency}: a batch every ${mean.toFixed(1)} s; ${timing}`);
    if (served.size < MARKETS) failures.push(`at concurrency ${concurrency}, some markets were never served`);
  }
  return failures;
}
