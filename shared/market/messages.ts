import { z } from 'zod';

/**
 * What the API queues for a market: one message for each request. `at` is the API's stamp, which orders messages
 * however SQS delivers them. Every message can be applied any number of times.
 */
const envelope = { v: z.literal([1, 2]), at: z.number().positive() };

// These bounds are far wider than the API's. Past them, a message would not fail until it had got into a key or a sum.
const id = z.string().max(256);
const amount = z.number().max(1e13);

const text = z.string().max(256);
const time = z.number().positive();

const position = { lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) };
const place = { id, ...position };
const skills = z.array(text).max(100).optional();
const duration = amount.positive();

/** What version 2 added to tasks and to reports. */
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

const postedTask = z.object({ ...place, time, duration, reward: amount.positive(), ...addedToTasks });

const workerReport = z.object({
  ...place,
  duration,
  radius: amount.positive(),
  reputation: z.number().min(0).max(1).optional(),
  unitCost: amount.min(0).optional(),
  ...addedToReports,
});

const aboutAssignment = { assignmentId: id, partner: id, workerId: id };
const postedAnswer = z.object({
  type: z.enum(['accept', 'decline', 'complete', 'arrive', 'pickup', 'fail']),
  ...aboutAssignment,
  rating: z.int().min(1).max(5).optional(),
  reason: text.optional(),
  /** On a failure that the inner platform sent. */
  byInner: z.literal(true).optional(),
  /** The sender is not the worker's own partner. */
  forAnother: z.literal(true).optional(),
});
const postedAdjustment = z.object({ id, cents: z.int(), reason: text });

export const messageSchema = z.discriminatedUnion('type', [
  z.object({ ...envelope, type: z.literal('tasks'), tasks: z.array(postedTask) }),
  // It carries the whole task, so that it works the same when it overtakes the task's own message.
  z.object({ ...envelope, type: z.literal('cancel'), task: postedTask }),
  z.object({
    ...envelope,
    type: z.literal('workers'),
    partner: id,
    role: z.enum(['inner', 'outer']),
    workers: z.array(workerReport),
  }),
  z.object({ ...envelope, type: z.literal('off-duty'), partner: id, workerId: id }),
  // From an operator, not from the API.
  z.object({ ...envelope, type: z.literal('clear'), partner: id }),
  postedAnswer.extend(envelope),
  // One message, or SQS could share them among batches in any order.
  z.object({ ...envelope, type: z.literal('answers'), answers: z.array(postedAnswer) }),
  z.object({ ...envelope, type: z.literal('adjust'), ...aboutAssignment, taskId: id, adjustment: postedAdjustment }),
]);

export type Message = z.infer<typeof messageSchema>;
export type MessageOf<Type extends Message['type']> = Message & { type: Type };
export type PostedTask = z.infer<typeof postedTask>;
export type PostedAdjustment = z.infer<typeof postedAdjustment>;
export type WorkerReport = z.infer<typeof workerReport>;
export type Answer = z.infer<typeof postedAnswer>;

type Unstamped<Whole> = Whole extends Message ? Omit<Whole, 'v' | 'at'> : never;
export type Content = Unstamped<Message>;

/**
 * A message has the lowest version that can hold it. During a deploy the release before may still drain the queue, and
 * it would set aside as unreadable whatever says version 2.
 */
export function messageOf(content: Content, at: number): Message {
  return { v: needsVersion2(content) ? 2 : 1, at, ...content };
}

function needsVersion2(content: Content): boolean {
  const uses = (items: readonly Record<string, unknown>[], added: object): boolean =>
    Object.keys(added).some((field) => items.some((item) => item[field] !== undefined));
  if (content.type === 'tasks') return uses(content.tasks, addedToTasks);
  if (content.type === 'cancel') return uses([content.task], addedToTasks);
  if (content.type === 'workers') return uses(content.workers, addedToReports);
  return ['arrive', 'pickup', 'fail', 'answers', 'adjust', 'clear'].includes(content.type);
}

/** How many tasks, reports or commands a message carries. */
export function itemCount(message: Message): number {
  if (message.type === 'tasks') return message.tasks.length;
  if (message.type === 'answers') return message.answers.length;
  return message.type === 'workers' ? message.workers.length : 1;
}
