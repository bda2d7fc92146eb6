import type { Arrival } from '../../shared/engine/model.ts';
import { InputError } from '../../shared/input-error.ts';
import { id as idSchema } from '../../shared/live/api/fields.ts';
import { systemClock } from '../../shared/live/store/clock.ts';
import { behaviourFields, isFleet } from '../../shared/study/fleet/options.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { flagName } from '../flags.ts';
import { readInput } from '../input.ts';
import { connectOneWay, requireNewTasks, within } from './connection.ts';
import { drive, withoutLongGaps } from './drive.ts';
import { sendExchange, sendFleet } from './fleet/send.ts';
import type { DriveOptions } from './options.ts';
import { awaitOutcomes } from './outcomes.ts';
import { describe, type Ending, graceSecondsIn, type Run } from './result.ts';

const PROGRESS_MILLISECONDS = 10_000;

/** Checks all that it can first, then sends the input and prints what became of its tasks. */
export async function runDrive(file: string | undefined, options: DriveOptions, inputFlags: object): Promise<void> {
  const { speed, idPrefix = '', json } = options;
  const prefixed = idSchema.safeParse(`${idPrefix}x`);
  if (!prefixed.success) throw new InputError(`--id-prefix: ${prefixed.error.issues[0]!.message}`);

  const sent = { task: new Set<string>(), inner: new Set<string>(), outer: new Set<string>() };
  const total = (): number => sent.task.size + sent.inner.size + sent.outer.size;
  let [refused, shownAt] = [0, Date.now()];
  const sending: Run['sending'] = {
    clock: systemClock,
    speed,
    onSent({ kind, id, firm }: Arrival & { firm?: number }) {
      // Two firms may use the same id.
      sent[kind].add(firm === undefined ? id : `${firm} ${id}`);
      if (Date.now() - shownAt < PROGRESS_MILLISECONDS) return;
      shownAt = Date.now();
      console.error(`Sent ${total()} so far.`);
    },
    onRefused({ id }, cause) {
      refused++;
      console.error(`warning: ${JSON.stringify(id)} was refused: ${cause}`);
    },
  };
  const send = options.firms !== undefined ? sendExchange : isFleet(options) ? sendFleet : sendArrivals;
  const { outside, ...outcomes } = await send({ file, options, inputFlags, sending }, sent.task);
  if (total() === 0) throw new InputError('the API refused every arrival');

  const result = {
    tasks: sent.task.size,
    innerWorkers: sent.inner.size,
    outerWorkers: sent.outer.size,
    refused: refused + outside,
    ...outcomes,
  };
  console.log(json ? JSON.stringify(result) : describe(result));
  if (outcomes.unaccounted > 0) process.exitCode = 1;
}

async function sendArrivals({ file, options, inputFlags, sending }: Run, sent: ReadonlySet<string>): Promise<Ending> {
  const { speed, idPrefix = '', seed } = options;
  const stray = ['roads', 'tasks', 'seconds', ...Object.keys(behaviourFields)].find(
    (key) => options[key as keyof DriveOptions] !== undefined,
  );
  if (stray) throw new InputError(`${flagName(stray)} is for cars that drive, so it needs --inner-fleet or --firms`);
  const { inner, outer } = await connectOneWay(options);
  const all = (await readInput(file, inputFlags))?.arrivals ?? syntheticArrivals({ seed });
  const inside = within(inner.market, all, 'arrival', (arrival: Arrival) => [arrival]);
  const arrivals = withoutLongGaps(inside).map((arrival) => ({ ...arrival, id: idPrefix + arrival.id }));
  if (!outer && arrivals.some(({ kind }) => kind === 'outer')) {
    throw new InputError('the input has outer workers, so it needs --outer-key');
  }
  const tasks = arrivals.filter(({ kind }) => kind === 'task');
  await requireNewTasks(inner, tasks);

  const seconds = Math.ceil((arrivals.at(-1)!.time - arrivals[0]!.time) / speed);
  console.error(`Sending ${arrivals.length} arrivals, which takes ${seconds} s.`);
  await drive(arrivals, { inner, outer }, sending);
  console.error('Waiting for the outcome of every task.');
  const longest = tasks.reduce((most, { time, deadline }) => Math.max(most, deadline - time), 0) / speed;
  const outcomes = await awaitOutcomes(inner.feed, sending.clock, sent, longest + graceSecondsIn(inner.market));
  return { ...outcomes, outside: all.length - arrivals.length };
}
