/** Times one large batch as a single firm's and as an exchange's. */
import { dispatch } from '../../shared/engine/dispatch.ts';
import { boundingArea } from '../../shared/engine/geo.ts';
import { createRandom } from '../../shared/engine/random.ts';
import { settingsSchema } from '../../shared/engine/settings.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { printHeading, printRow, whole } from '../table.ts';
import { median, timeRuns } from './timing.ts';

const [TASKS, WORKERS, FIRMS] = [2000, 20_000, 20];
const [WARM_UP, ROUNDS] = [5, 25];

const arrivals = syntheticArrivals({ tasks: TASKS, workers: WORKERS, seed: 1 });
const names = Array.from({ length: FIRMS }, (_, n) => `firm-${n + 1}`);
/** Each firm refuses to lend to one other. */
const refuses = new Map(names.map((name, n) => [name, names[(n + 1) % FIRMS]]));

/** Returns a function that decides the batch, each time with what was learned the time before. */
function marketOf(algorithm, exchange: boolean) {
  const random = createRandom(1);
  const present = arrivals.map(({ kind, id, lat, lon, reward, radius, reputation }) => {
    const platform = exchange ? names[Math.floor(random() * FIRMS)] : undefined;
    const common = { id, lat, lon, time: 0, deadline: Infinity, platform };
    return kind === 'task'
      ? { kind, ...common, reward }
      : { kind: 'inner', ...common, radius, reputation, unitCost: 2 };
  });
  const batch = {
    tasks: present.filter(({ kind }) => kind === 'task'),
    workers: present.filter(({ kind }) => kind !== 'task'),
    area: boundingArea(present),
    maxReward: 500,
    mayLend: exchange ? (lender: string, borrower: string) => refuses.get(lender) !== borrower : undefined,
  };
  const settings = settingsSchema.parse({ exchange });
  let [now, memory] = [0, {}];
  return () => {
    now += settings.batchSeconds;
    ({ memory } = dispatch(algorithm, { ...batch, now, nextClose: now + settings.batchSeconds }, settings, memory));
  };
}

console.log(`${whole(TASKS)} tasks and ${whole(WORKERS)} workers. Median processor times of ${ROUNDS} batches.`);
printHeading('Algorithm', 'One firm', `${FIRMS} firms`, 'Ratio');
for (const algorithm of ['horizon', 'nearest']) {
  const markets = [marketOf(algorithm, false), marketOf(algorithm, true)];
  // The two take turns, so that whatever else the machine is doing slows both alike.
  const rounds = Array.from({ length: WARM_UP + ROUNDS }, () => markets.map((decide) => timeRuns(decide, 0).times[0]));
  const [one, many] = markets.map((_, n) => median(rounds.slice(WARM_UP).map((round) => round[n])));
  printRow(algorithm, `${whole(1000 * one)} ms`, `${whole(1000 * many)} ms`, (many / one).toFixed(2));
}
