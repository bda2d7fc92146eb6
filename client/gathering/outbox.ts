import type { Queued } from '../api.ts';
import { unlessAborted } from '../clock.ts';
import type { GatherOptions } from '../options.ts';
import type { Reply, Request, Transport } from '../transport.ts';
import { ARRAY_ROUTES, type ArrayRoute } from './arrays.ts';
import { type Item, Lane } from './lane.ts';
import { Overlaps } from './overlaps.ts';

type Kind = keyof typeof ARRAY_ROUTES;

/** What a call is about, such as `task ride-1`. A kind by itself stands for all the gathered calls of that kind. */
export type Subject = `${Kind} ${string}` | Kind | 'webhook' | 'terms';

/** A call that has not yet had its outcome. */
interface Pending {
  /** It never rejects. */
  ended?: Promise<unknown>;
  /** Set once the call is in a lane, which from then on keeps it ahead of those added later. */
  isInLane?: boolean;
  hurry?(): void;
}

/**
 * Everything that changes a market goes through here. The API orders requests by when they arrive, and a retry arrives
 * late, so a call waits until the earlier calls about the same thing have had their outcomes.
 */
export class Outbox {
  readonly #transport: Transport;
  readonly #gatherSeconds: number;
  readonly #lanes: Record<Kind, { lane: Lane; overlaps: Overlaps }>;
  readonly #pending = new Map<Subject, Set<Pending>>();
  readonly #awaited = new Set<readonly Subject[]>();

  constructor(transport: Transport, marketPath: string, gatherSeconds: number) {
    const laneOf = ({ path, query, urgency }: ArrayRoute): { lane: Lane; overlaps: Overlaps } => ({
      lane: new Lane(transport, { method: 'POST', path: marketPath + path, query, urgency }),
      overlaps: new Overlaps(transport.clock, gatherSeconds),
    });
    const { task, worker, assignment } = ARRAY_ROUTES;
    this.#transport = transport;
    this.#gatherSeconds = gatherSeconds;
    this.#lanes = { task: laneOf(task), worker: laneOf(worker), assignment: laneOf(assignment) };
  }

  /** Sends a request by itself, after the earlier calls about any of the subjects. It is itself about the first. */
  send(request: Request, subjects: readonly [Subject, ...Subject[]]): Promise<Reply> {
    const earlier = subjects.flatMap((one) => this.#callsAbout(one));
    const reply = this.#after(earlier).then(() => this.#transport.send(request));
    return unlessAborted(this.#track({}, [subjects[0]], reply), request.signal);
  }

  /** Sends an item in an array. It is not held beyond the time `latest`. */
  async gather(kind: Kind, id: string, body: object, options: GatherOptions = {}, latest = Infinity): Promise<Queued> {
    const { lane, overlaps } = this.#lanes[kind];
    const subject: Subject = `${kind} ${id}`;
    const isAwaited = options.immediate || [...this.#awaited].some((subjects) => subjects.includes(subject));
    const isHeld = overlaps.noteCall(lane.isEmpty) && !isAwaited;
    const item: Item = {
      id,
      json: JSON.stringify(body),
      shape: `${Object.keys(body).sort()} ${'action' in body ? body.action : ''}`,
      signal: options.signal,
      holdUntil: isHeld ? Math.min(latest, this.#transport.clock.now() + this.#gatherSeconds) : 0,
    };
    const call: Pending = {
      hurry() {
        item.holdUntil = 0;
        lane.wake();
      },
    };
    const join = (): Promise<Queued> => {
      call.isInLane = true;
      return lane.add(item);
    };
    const earlier = this.#callsAbout(subject);
    const result = earlier.every(({ isInLane }) => isInLane) ? join() : this.#after(earlier).then(join);
    return unlessAborted(this.#track(call, [subject, kind], result), options.signal);
  }

  /** Runs `work`, during which no call about these subjects is held, since other work is waiting for it to end. */
  async awaiting(subjects: readonly Subject[], work: () => unknown): Promise<void> {
    this.#awaited.add(subjects);
    try {
      await work();
    } finally {
      this.#awaited.delete(subjects);
    }
  }

  async flush(): Promise<void> {
    await this.#after([...this.#pending.values()].flatMap((calls) => [...calls]));
  }

  #callsAbout(subject: Subject): Pending[] {
    return [...(this.#pending.get(subject) ?? [])];
  }

  #after(calls: readonly Pending[]): Promise<unknown> {
    for (const call of calls) call.hurry?.();
    return Promise.all(calls.map(({ ended }) => ended));
  }

  #track<Result>(call: Pending, subjects: readonly Subject[], result: Promise<Result>): Promise<Result> {
    const forget = (): void => {
      for (const subject of subjects) {
        const calls = this.#pending.get(subject)!;
        if (calls.delete(call) && calls.size === 0) this.#pending.delete(subject);
      }
    };
    for (const subject of subjects) this.#pending.set(subject, (this.#pending.get(subject) ?? new Set()).add(call));
    call.ended = result.then(forget, forget);
    return result;
  }
}
