import { seeksWorker, statusAt, type WorkerEntry } from '../../market/entries.ts';
import { onMap } from './on-map.ts';
import { capFor, sample } from './sample.ts';
import type { Sight } from './sight.ts';
import type { BusyPoint, Sample, Scene, Use, WorkerPoint } from './snapshot.ts';
import type { Viewer } from './viewer.ts';

/** With ids of the greatest length, this many still fit in Lambda's 6 MB, beside the board. */
export const MOST_POINTS = 4000;

/** What the map shows at `now`. */
export function sceneOf(viewer: Viewer, { tasks, workers, rides }: Sight, now: number): Scene {
  const { area } = viewer.market;
  const pointOf = ({ id, partner, offer }: WorkerEntry): WorkerPoint => ({ id, partner, ...onMap(area, offer!) });
  const waiting = tasks
    .filter((task) => seeksWorker(now, task))
    .map((task) => ({ ...viewer.refTo(task), ...onMap(area, task) }));
  const { free = [], forHire = [] } = Object.groupBy(
    workers.filter((worker) => statusAt(now, worker) === 'available').map(pointOf),
    ({ partner }) => (viewer.isHost || partner === viewer.seat.id ? 'free' : 'forHire'),
  );
  const {
    own = [],
    borrowed = [],
    lent = [],
  } = Object.groupBy(rides, ({ assignment }): Use => viewer.useOf(assignment));
  const cap = capFor(
    [waiting, free, forHire, own, borrowed, lent].map(({ length }) => length),
    MOST_POINTS,
  );

  function busy(some: Sight['rides']): Sample<BusyPoint> {
    const points = some.flatMap(({ assignment, worker }) =>
      worker.offer ? { ...pointOf(worker), task: viewer.refToTaskOf(assignment) } : [],
    );
    return { ...sample(points, cap), count: some.length };
  }
  return {
    waiting: sample(waiting, cap),
    free: sample(free, cap),
    forHire: sample(forHire, cap),
    own: busy(own),
    borrowed: busy(borrowed),
    lent: busy(lent),
  };
}
