import { expect, test } from 'vitest';
import { addFigures, figuresOf, NO_FIGURES } from '../../../../shared/live/console-data/figures.ts';
import { EMPTY_STATE, step } from '../../../../shared/market/step.ts';
import { task, testMarket, worker } from '../../../support/sandbox.ts';

const START = 1_800_000_000;
const at = (lat) => ({ lat, lon: -73.9 });

/** A market that is stepped by hand, with its running figures. Times are seconds after the start. */
function openMarket() {
  const market = testMarket({ algorithm: 'km', batchSeconds: 20, acceptTimeout: 30 });
  let [state, sequence] = [EMPTY_STATE, 0];
  const books = {
    figures: NO_FIGURES,
    close(time, ...messages) {
      const input = { market, sequence: ++sequence, now: START + time, messages, recalled: [], settled: 0 };
      const result = step(state, input);
      state = result.state;
      books.figures = addFigures(books.figures, figuresOf(result.output));
    },
    answer(time, type, taskId) {
      const { id, partner, workerId } = state.entries.findLast((entry) => entry.taskId === taskId);
      return { v: 2, at: START + time, type, assignmentId: id, partner, workerId };
    },
  };
  return books;
}
const post = (...tasks) => ({ v: 2, at: START, type: 'tasks', tasks: tasks.map((one) => ({ ...one, time: START })) });
const report = (partner, ...workers) => ({ v: 2, at: START, type: 'workers', partner, role: 'outer', workers });

test('each task counts once, as served, cancelled or unserved, however many workers it was offered to', () => {
  const books = openMarket();
  const cancelled = task('cancelled', at(40.9));
  books.close(
    10,
    post(task('done', { ...at(40.5), reward: 12.34 }), task('passed-on', at(40.6)), cancelled),
    post(task('missed', { ...at(40.7), duration: 30 }), task('alone', { ...at(40.8), duration: 30 })),
    report('cabs', worker('a', at(40.5)), worker('b', at(40.6)), worker('c', at(40.7)), worker('d', at(40.9))),
  );
  books.close(
    20,
    books.answer(15, 'complete', 'done'),
    books.answer(15, 'decline', 'passed-on'),
    report('constructor', worker('e', at(40.6))),
    { v: 2, at: START + 15, type: 'cancel', task: { ...cancelled, time: START } },
  );
  const early = books.figures;
  // The task whose offer was missed waits for two more batches.
  books.close(45, books.answer(25, 'accept', 'passed-on'));
  books.close(95);
  expect(books.figures).toMatchObject({
    served: 2,
    cancelled: 1,
    unserved: { declined: 1, no_worker_in_range: 1 },
    completed: 1,
    fareCents: 1234,
    offers: [
      { partner: 'cabs', made: 4, declined: 1, missed: 1 },
      { partner: 'constructor', made: 1, declined: 0, missed: 0 },
    ],
  });
  expect(addFigures(books.figures, early, -1)).toMatchObject({
    completed: 0,
    unserved: { declined: 1 },
    offers: [{ made: 0, missed: 1 }, { made: 0 }],
  });
});

test('a wait runs from the request, or from the time that was agreed, to the reported pick-up', () => {
  const books = openMarket();
  const booked = task('booked', { ...at(40.6), pickupAt: START + 100 });
  const early = task('early', { ...at(40.7), pickupAt: START + 500 });
  const fleet = [40.5, 40.6, 40.7].map((lat) => worker(`w${lat}`, at(lat)));
  books.close(10, post(task('now', at(40.5)), booked, early), report('cabs', ...fleet));
  expect(books.figures).toMatchObject({ measured: { count: 0 }, estimated: { count: 3, seconds: 10 } });
  const ids = ['now', 'booked', 'early'];
  books.close(20, ...ids.map((id) => books.answer(15, 'accept', id)));
  books.close(140, ...ids.map((id) => books.answer(130, 'pickup', id)), books.answer(135, 'complete', 'now'));
  expect(books.figures.measured).toEqual({ count: 3, seconds: 130 + 30 + 0 });
});
