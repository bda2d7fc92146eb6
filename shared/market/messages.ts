import { z } from 'zod';

/**
 * What the API queues for a market: one message for each request. `at` is the API's stamp, which orders messages
 * however SQS delivers them. Every message can be applied any number of times.
 */
const envelope = { v: z.literal([1, 2, 3]), at: z.number().positive() };

// These bounds are far wider than the API's. Past them, a message would not fail until it had got into a key or a sum.
const id = z.string().max(256);
const amount = z.number().max(1e13);

const text = z.string().max(256);
const time = z.number().positive();

const position = { lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) };
const place = { id, ...position };
const skills = z.array(text).max(100).optional();
const duration = amount.positive();

/** What version 2 added to tasks and to position updates. */
const addedToTasks = {
  dropoff: z.object(position).optional(),
  skills,
  pickupAt: time.optional(),
  /** With `pickupAt`, when the task is first offered. */
  opensAt: time.optional(),
};
const addedToReports = {
  skills,
  minPayment: amount.min(0).optional(),
  /** When the position was taken, by the partner's clock. */
  takenAt: time.optional(),
  /** The position is outside the market's area. */
  outside: z.literal(true).optional(),
};

const workerName = z.object({ partnerId: id, workerId: id });
const exclude = z.array(workerName).max(1000);

/** What version 3 added. */
const addedToTasksIn3 = {
  owner: id.optional(),
  ownOnly: z.literal(true).optional(),
  exclude: exclude.optional(),
  assignTo: workerName.optional(),
};
const addedToReportsIn3 = { ownOnly: z.literal(true).optional(), shiftEnds: time.optional() };

const postedTask = z.object({
  ...place,
  time,
  duration,
  reward: amount.positive(),
  ...addedToTasks,
  ...addedToTasksIn3,
});

/** In the order in which one edit's changes are made. A null takes the field away. */
const editableFields = z.object({
  reward: amount.positive(),
  pickup: z.object(position),
  dropoff: z.object(position).nullable(),
  pickupAt: time.nullable(),
  duration,
  details: z.literal(true),
  ownOnly: z.boolean(),
  exclude,
  assignTo: workerName.nullable(),
});
export const editable = editableFields.keyof().options;
const changes = editableFields.extend({ opensAt: time }).partial();

const workerReport = z.object({
  ...place,
  duration,
  radius: amount.positive(),
  reputation: z.number().min(0).max(1).optional(),
  unitCost: amount.min(0).optional(),
  ...addedToReports,
  ...addedToReportsIn3,
});

const aboutAssignment = { assignmentId: id, partner: id, workerId: id };
const postedAnswer = z.object({
  type: z.enum(['accept', 'decline', 'complete', 'arrive', 'pickup', 'fail', 'reassign']),
  ...aboutAssignment,
  rating: z.int().min(1).max(5).optional(),
  reason: text.optional(),
  /** On a failure that the task's owner sent. */
  byInner: z.literal(true).optional(),
  /** The sender is not the worker's own partner. */
  forAnother: z.literal(true).optional(),
  /** The sender of a fare, a failure or a reassignment. */
  by: id.optional(),
  /** The owner's comes with the task's reward, since the market may no longer hold the task. */
  fare: z.object({ amount: amount.min(0), reward: amount.positive().optional() }).optional(),
});
const postedAdjustment = z.object({ id, cents: z.int(), reason: text });

export const messageSchema = z.discriminatedUnion('type', [
  z.object({ ...envelope, type: z.literal('tasks'), tasks: z.array(postedTask) }),
  // It carries the whole task, so that it works the same when it overtakes the task's own message.
  z.object({ ...envelope, type: z.literal('cancel'), task: postedTask }),
  z.object({ ...envelope, type: z.literal('edit'), task: postedTask, changes, by: id }),
  z.object({
    ...envelope,
    type: z.literal('workers'),
    partner: id,
    /** `inner` from the market's first owner. An exchange goes by its list of firms instead. */
    role: z.enum(['inner', 'outer']),
    workers: z.array(workerReport),
  }),
  z.object({ ...envelope, type: z.literal('off-duty'), partner: id, workerId: id }),
  z.object({ ...envelope, type: z.literal('resume'), partner: id, workerId: id }),
  // From an operator, not from the API.
  z.object({ ...envelope, type: z.literal('clear'), partner: id }),
  postedAnswer.extend(envelope),
  // One message, or SQS could share them among batches in any order.
  z.object({ ...envelope, type: z.literal('answers'), answers: z.array(postedAnswer) }),
  z.object({
    ...envelope,
    type: z.literal('adjust'),
    ...aboutAssignment,
    taskId: id,
    owner: id.optional(),
    adjustment: postedAdjustment,
  }),
]);

export type Message = z.infer<typeof messageSchema>;
export type MessageOf<Type extends Message['type']> = Message & { type: Type };
export type PostedTask = z.infer<typeof postedTask>;
export type Changes = z.infer<typeof changes>;
export type Editable = (typeof editable)[number];
export type WorkerName = z.infer<typeof workerName>;
export type PostedAdjustment = z.infer<typeof postedAdjustment>;
export type WorkerReport = z.infer<typeof workerReport>;
export type Answer = z.infer<typeof postedAnswer>;

type Unstamped<Whole> = Whole extends Message ? Omit<Whole, 'v' | 'at'> : never;
export type Content = Unstamped<Message>;

/** A message has the lowest version that can hold it, so that only what is new has to wait for a deploy to complete. */
export function messageOf(content: Content, at: number): Message {
  return { v: versionOf(content), at, ...content };
}

export function versionOf(content: Content): Message['v'] {
  const byFields = (items: readonly Record<string, unknown>[], in2: object, in3: object): Message['v'] => {
    const uses = (added: object): boolean =>
      Object.keys(added).some((field) => items.some((item) => item[field] !== undefined));
    if (uses(in3)) return 3;
    return uses(in2) ? 2 : 1;
  };
  switch (content.type) {
    case 'tasks':
      return byFields(content.tasks, addedToTasks, addedToTasksIn3);
    case 'cancel':
      return byFields([content.task], addedToTasks, addedToTasksIn3);
    case 'workers':
      return byFields(content.workers, addedToReports, addedToReportsIn3);
    case 'answers':
      return content.answers.some((answer) => versionOf(answer) === 3) ? 3 : 2;
    case 'adjust':
      return content.owner === undefined ? 2 : 3;
    case 'complete':
      return content.fare === undefined ? 1 : 3;
    case 'accept':
    case 'decline':
    case 'off-duty':
      return 1;
    case 'arrive':
    case 'pickup':
    case 'fail':
    case 'clear':
      return 2;
    case 'edit':
    case 'reassign':
    case 'resume':
      return 3;
  }
}

/** How many tasks, position updates or commands a message carries. */
export function itemCount(message: Message): number {
  if (message.type === 'tasks') return message.tasks.length;
  if (message.type === 'answers') return message.answers.length;
  return message.type === 'workers' ? message.workers.length : 1;
}
