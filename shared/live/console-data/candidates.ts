import { type TaskEntry, taskKey } from '../../market/entries.ts';
import { Firms, ownerFor } from '../../market/firms.ts';
import { travelIn } from '../../market/pace.ts';
import { Pairing } from '../../market/pairing.ts';
import { soonestFor } from '../../market/soonest.ts';
import { entryFor } from '../../market/tasks.ts';
import { readLatest } from '../batches/latest.ts';
import type { Services } from '../services.ts';
import { readRow } from '../store/rows.ts';
import type { Candidate } from './found.ts';
import type { Viewer } from './viewer.ts';

const MOST = 8;

/** The viewer's own free workers who could take one of its tasks, the soonest first. Only those can be chosen. */
export async function readCandidates(
  services: Services,
  { market, seat, firms }: Viewer,
  id: string,
): Promise<Candidate[]> {
  const key = taskKey(id, ownerFor(seat));
  const { entries, pace } = await readLatest(services, market.name);
  const held = entries.get(key) as TaskEntry | undefined;
  const { posted } = held ? {} : await readRow(services, market.name, key);
  const task = held ?? (posted && entryFor(posted));
  if (!task) return [];

  const travel = travelIn(market, pace, services.roadsOf(market));
  const pairing = new Pairing(market, market.exchange ? firms : new Firms(), services.clock.now(), travel);
  const own = [...entries.values()]
    .filter((entry) => entry.kind === 'worker')
    .filter(({ partner }) => partner === seat.id);
  // A dispatcher's choice overrules an earlier one, and a worker's earlier decline.
  const soonest = soonestFor(pairing, { ...task, assignTo: undefined, barred: undefined }, pairing.free(own), MOST);
  return soonest.map(({ worker, km, seconds }) => ({
    id: (entries.get(worker.id) as { id: string }).id,
    km,
    etaSeconds: Math.round(seconds),
  }));
}
