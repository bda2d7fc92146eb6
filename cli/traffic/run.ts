import type { Area, Arrival } from '../../shared/engine/model.ts';
import { InputError } from '../../shared/input-error.ts';
import { contains, id as idSchema } from '../../shared/live/api/fields.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { readInput } from '../input.ts';
import { drive, withoutLongGaps } from './drive.ts';
import type { DriveOptions } from './options.ts';
import { awaitOutcomes } from './outcomes.ts';
import { PartnerClient, Refusal } from './partner-client.ts';

/** How long after the last deadline, beyond two batches, a task may go unreported before it counts as lost. */
const GRACE_SECONDS = 90;

interface Terms {
  readonly name: string;
  readonly area: Area;
  readonly batchSeconds: number;
  readonly you: { readonly role: 'inner' | 'outer' };
}

/** Checks all that it can first, then sends the input and prints what became of its tasks. */
export async function runDrive(file: string | undefined, options: DriveOptions, inputFlags: object): Promise<void> {
  const { speed, idPrefix = '', seed, json } = options;
  const prefixed = idSchema.safeParse(`${idPrefix}x`);
  if (!prefixed.success) throw new InputError(`--id-prefix: ${prefixed.error.issues[0]!.message}`);
  const { client: inner, terms } = await connect(options, 'inner', options.innerKey);
  const outer = options.outerKey === undefined ? undefined : (await connect(options, 'outer', options.outerKey)).client;

  const all = (await readInput(file, inputFlags))?.arrivals ?? syntheticArrivals({ seed });
  const arrivals = withoutLongGaps(within(terms, all)).map((arrival) => ({ ...arrival, id: idPrefix + arrival.id }));
  if (!outer && arrivals.some(({ kind }) => kind === 'outer')) {
    throw new InputError('the input has outer workers, so it needs --outer-key');
  }
  await requireNewTasks(inner, arrivals);

  const sent = { task: [] as Arrival[], inner: [] as Arrival[], outer: [] as Arrival[] };
  let refused = all.length - arrivals.length;
  const seconds = Math.ceil((arrivals.at(-1)!.time - arrivals[0]!.time) / speed);
  console.error(`Sending ${arrivals.length} arrivals, which takes ${seconds} s.`);
  const progress = setInterval(() => console.error(`Sent ${Object.values(sent).flat().length}.`), 10_000);
  await drive(arrivals, {
    inner,
    outer,
    speed,
    onSent: (some) => sent[some[0]!.kind].push(...some),
    onRefused: ({ id }, cause) => {
      refused++;
      console.error(`warning: ${JSON.stringify(id)} was refused: ${cause}`);
    },
  }).finally(() => clearInterval(progress));
  if (refused === all.length) throw new InputError('the API refused every arrival');

  console.error('Waiting for the outcome of every task.');
  const longest = sent.task.reduce((most, { time, deadline }) => Math.max(most, deadline - time), 0) / speed;
  const taskIds = sent.task.map(({ id }) => id);
  const outcomes = await awaitOutcomes(inner, taskIds, longest + 2 * terms.batchSeconds + GRACE_SECONDS);
  const counts = { tasks: taskIds.length, innerWorkers: sent.inner.length, outerWorkers: sent.outer.length, refused };
  console.log(json ? JSON.stringify({ ...counts, ...outcomes }) : describe({ ...counts, ...outcomes }));
  if (outcomes.unaccounted > 0) process.exitCode = 1;
}

async function connect(
  { url, market }: DriveOptions,
  role: Terms['you']['role'],
  key: string,
): Promise<{ client: PartnerClient; terms: Terms }> {
  const client = new PartnerClient(url, market, key);
  const terms = await client.call<Terms>('GET', '').catch((error) => {
    const isTheKey = error instanceof Refusal && error.problem.code === 'unauthenticated';
    throw isTheKey ? new InputError(`--${role}-key: ${error.problem.detail}`) : error;
  });
  if (terms.you.role !== role) throw new InputError(`--${role}-key: this is the key of an ${terms.you.role} platform`);
  return { client, terms };
}

function within({ name, area }: Terms, arrivals: readonly Arrival[]): Arrival[] {
  const inside = arrivals.filter((arrival) => contains(area, arrival));
  const outside = `outside the area of ${name} (${area.south},${area.west},${area.north},${area.east})`;
  if (arrivals.length === 0) throw new InputError('there are no arrivals to send');
  if (inside.length === 0) throw new InputError(`every arrival is ${outside}; a sandbox takes --area`);
  if (inside.length < arrivals.length)
    console.error(`warning: ${arrivals.length - inside.length} arrivals are ${outside}`);
  return inside;
}

/** A task that is posted again has no effect, so its old outcome would pass for this run's. */
async function requireNewTasks(inner: PartnerClient, arrivals: readonly Arrival[]): Promise<void> {
  const known = new Set((await inner.newEvents()).flatMap(({ data }) => ('taskId' in data ? data.taskId : [])));
  const repeat = arrivals.find(({ kind, id }) => kind === 'task' && known.has(id));
  if (repeat)
    throw new InputError(
      `the market has had a task ${JSON.stringify(repeat.id)} before. Add --id-prefix, or another one.`,
    );
}

function describe(result: Record<string, number>): string {
  const label = (key: string): string => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return Object.entries(result)
    .map(([key, count]) => `${label(key).padEnd(14)}${count.toLocaleString('en-US').padStart(9)}`)
    .join('\n');
}
