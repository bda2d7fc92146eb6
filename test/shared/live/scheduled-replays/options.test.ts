import { expect, it } from 'vitest';
import { algorithmNames } from '../../../../shared/engine/algorithms/index.ts';
import { optionsSchema, parseOptions } from '../../../../shared/live/scheduled-replays/options.ts';

/** As a job reads them, after the queue. */
const read = (written) =>
  optionsSchema.parse(JSON.parse(JSON.stringify(parseOptions(Buffer.from(JSON.stringify(written)), new Map()))));

it("gives a fleet the command line's defaults, and no speed unless one is written", () => {
  expect(read({ outerFleet: 5 })).toMatchObject({ taskDuration: 120, algorithms: algorithmNames });
  expect(read({ innerFleet: 5 }).speed).toBeUndefined();
  expect(read({ innerFleet: 5, speed: 15, taskDuration: 40 })).toMatchObject({ speed: 15, taskDuration: 40 });
  expect(read({ innerFleet: 5, realistic: true }).taskDuration).toBe(180);
  expect(read({}).taskDuration).toBe(40);
});

it.each([
  [{ innerFleet: 5, market: 'nyc' }, 'replay.json: market: a fleet serves whole trips'],
  [{ innerFleet: 5, algorithms: ['km', 'rql'] }, 'algorithms: rql does not decide by batches'],
  [{ innerFleet: 5, workerDuration: 60 }, 'workerDuration: it does not apply to a fleet'],
  [{ innerFleet: 0 }, 'needs at least one car'],
  [{ innerFleet: 'many' }, 'replay.json: innerFleet: '],
  [{ realistic: true }, 'realistic: it is for cars that stay on duty'],
  [{ exchange: true }, "exchange: it is for a market's own days"],
  [{ market: 'oslo' }, 'there is no market "oslo"'],
  [[], 'expected object'],
])('refuses %j', (written, cause) => {
  expect(() => read(written)).toThrow(cause);
});
