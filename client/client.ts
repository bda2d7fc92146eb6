import type { Answer, Event, EventPage, NewTask, Queued, Routes, Statement, WorkerReport } from './api.ts';
import { CrossdispatchError } from './errors.ts';
import { type FollowOptions, follow, readFrom } from './follow.ts';
import { combine } from './gathering/arrays.ts';
import { Deliveries } from './gathering/deliveries.ts';
import { Offers } from './gathering/offers.ts';
import { Outbox, type Subject } from './gathering/outbox.ts';
import { type Listing, listing, type Page } from './listing.ts';
import type { CallOptions, ClientOptions, GatherOptions } from './options.ts';
import { type StatementLine, type StatementQuery, statementLines, wholeCsv, wholeStatement } from './statements.ts';
import { type Reply, type Request, Transport, URGENCY } from './transport.ts';
import { type DeliveryHeaders, verifyWebhook } from './webhook.ts';

type Part<Name extends keyof Routes, Key extends string> = Routes[Name] extends Record<Key, infer Type> ? Type : never;
type Body<Name extends keyof Routes> = Part<Name, 'body'>;
type Query<Name extends keyof Routes> = Part<Name, 'query'>;
type Result<Name extends keyof Routes> = Promise<Part<Name, 'answer'>>;
type List<Name extends keyof Routes, Field extends string> =
  Part<Name, 'answer'> extends infer Whole extends Page & { [Key in Field]?: readonly unknown[] }
    ? Listing<NonNullable<Whole[Field]>[number], Whole>
    : never;

/** One partner's client for one market. It has a method for each route, named as in the OpenAPI document. */
export class Client {
  readonly #market: string;
  readonly #path: string;
  readonly #transport: Transport;
  readonly #outbox: Outbox;
  readonly #offers = new Offers();
  readonly #deliveries: Deliveries;

  constructor(options: ClientOptions) {
    const { market, gatherSeconds = 2, retrySeconds = 0 } = options;
    for (const [name, seconds] of Object.entries({ gatherSeconds, retrySeconds })) {
      if (typeof seconds !== 'number' || !(seconds >= 0)) throw new CrossdispatchError(`${name} must be 0 or more.`);
    }
    this.#transport = new Transport(options);
    this.#deliveries = new Deliveries(this.#transport.clock);
    this.#market = market;
    this.#path = `/v1/markets/${segment(market, "market's name")}`;
    this.#outbox = new Outbox(this.#transport, this.#path, gatherSeconds);
  }

  /** Reads the market's settings, and whose key this is. */
  async getMarket(options?: CallOptions): Result<'getMarket'> {
    return this.#read(this.#path, options);
  }

  /** Asks how soon a worker could come to a place. It books nothing. */
  async getQuote(place: Body<'getQuote'>, options?: CallOptions): Result<'getQuote'> {
    return this.request('POST', `${this.#path}/quotes`, { body: place, signal: options?.signal });
  }

  /** Posts a task, or any number of them. If some are refused, the others are still taken. */
  async postTasks(tasks: NewTask | readonly NewTask[], options?: GatherOptions): Promise<Queued> {
    return each(tasks, (task) => this.#outbox.gather('task', task.id, task, options));
  }

  async getTask(id: string, query?: Query<'getTask'>, options?: CallOptions): Result<'getTask'> {
    return this.#read(this.#at('tasks', id), { query, signal: options?.signal });
  }

  /** Lists your tasks that are waiting or assigned. */
  listTasks(query?: Query<'listTasks'>, options?: CallOptions): List<'listTasks', 'tasks'> {
    return this.#list(`${this.#path}/tasks`, 'tasks', query, options);
  }

  /** Lists all that has happened to a task. */
  listTaskEvents(id: string, query?: Query<'listTaskEvents'>, options?: CallOptions): List<'listTaskEvents', 'events'> {
    return this.#list(`${this.#at('tasks', id)}/events`, 'events', query, options);
  }

  /** Changes a task, where `null` clears a field. It follows every earlier answer, such as a `reassign`. */
  async updateTask(id: string, changes: Body<'updateTask'>, options?: CallOptions): Result<'updateTask'> {
    return this.#change('PATCH', this.#at('tasks', id), changes, options, [`task ${id}`, 'assignment']);
  }

  /** It follows every earlier answer, since a cancel that overtook a `complete` would leave the ride unpaid. */
  async cancelTask(id: string, options?: CallOptions): Result<'cancelTask'> {
    return this.#change('DELETE', this.#at('tasks', id), undefined, options, [`task ${id}`, 'assignment']);
  }

  /** Posts a position update, or any number of them. If some are refused, the others are still taken. */
  async postWorkers(updates: WorkerReport | readonly WorkerReport[], options?: GatherOptions): Promise<Queued> {
    return each(updates, (update) => this.#outbox.gather('worker', update.id, update, options));
  }

  async getWorker(id: string, options?: CallOptions): Result<'getWorker'> {
    return this.#read(this.#at('workers', id), options);
  }

  /** Lists your workers who are on duty. */
  listWorkers(query?: Query<'listWorkers'>, options?: CallOptions): List<'listWorkers', 'workers'> {
    return this.#list(`${this.#path}/workers`, 'workers', query, options);
  }

  /** Ends a worker's pause, so that it gets offers again. */
  async resumeWorker(id: string, options?: CallOptions): Result<'resumeWorker'> {
    return this.#change('DELETE', `${this.#at('workers', id)}/pause`, undefined, options, [`worker ${id}`]);
  }

  /** It follows every earlier answer, since a sign-off that overtook an accept would decline the offer. */
  async signOffWorker(id: string, options?: CallOptions): Result<'signOffWorker'> {
    return this.#change('DELETE', this.#at('workers', id), undefined, options, [`worker ${id}`, 'assignment']);
  }

  /** Reads an assignment, with the rider's details and the worker's position while it is open. */
  async getAssignment(id: string, options?: CallOptions): Result<'getAssignment'> {
    return this.#read(this.#at('assignments', id), options);
  }

  /** Lists the open assignments of your tasks and of your workers. */
  listAssignments(query?: Query<'listAssignments'>, options?: CallOptions): List<'listAssignments', 'assignments'> {
    return this.#list(`${this.#path}/assignments`, 'assignments', query, options);
  }

  async acceptAssignment(id: string, body?: Body<'acceptAssignment'>, options?: GatherOptions): Promise<Queued> {
    return this.postAnswers({ ...body, assignmentId: id, action: 'accept' }, options);
  }

  async declineAssignment(id: string, options?: GatherOptions): Promise<Queued> {
    return this.postAnswers({ assignmentId: id, action: 'decline' }, options);
  }

  async arriveAtPickup(id: string, options?: GatherOptions): Promise<Queued> {
    return this.postAnswers({ assignmentId: id, action: 'arrive' }, options);
  }

  async confirmPickup(id: string, options?: GatherOptions): Promise<Queued> {
    return this.postAnswers({ assignmentId: id, action: 'pickup' }, options);
  }

  /** The worker gets no further offer until you have posted a position update that is newer than the assignment. */
  async completeAssignment(id: string, body?: Body<'completeAssignment'>, options?: GatherOptions): Promise<Queued> {
    return this.postAnswers({ ...body, assignmentId: id, action: 'complete' }, options);
  }

  /** Says that the task cannot be carried out, which cancels it. */
  async failAssignment(id: string, body: Body<'failAssignment'>, options?: GatherOptions): Promise<Queued> {
    return this.postAnswers({ ...body, assignmentId: id, action: 'fail' }, options);
  }

  /** Takes your task from its worker before the pick-up. It waits again, for any other worker. */
  async reassignAssignment(id: string, options?: GatherOptions): Promise<Queued> {
    return this.postAnswers({ assignmentId: id, action: 'reassign' }, options);
  }

  /** Posts an answer, or any number of them. If some are refused, the others are still taken. */
  async postAnswers(answers: Answer | readonly Answer[], options?: GatherOptions): Promise<Queued> {
    return each(answers, async (answer) => {
      const id = answer.assignmentId;
      const latest = Math.min(this.#offers.safeUntil(id) - this.#transport.clockLead, this.#deliveries.latestFor(id));
      const result = await this.#outbox.gather('assignment', id, answer, options, latest);
      this.#offers.answered(answer);
      return result;
    });
  }

  /** Adds to what is owed for an assignment, or takes from it. */
  async adjustAssignment(id: string, body: Body<'adjustAssignment'>, options?: CallOptions): Promise<Queued> {
    return this.#change('POST', `${this.#at('assignments', id)}/adjustments`, body, options, [`assignment ${id}`]);
  }

  /** Reads to whom you lend, and from whom you borrow. */
  async getTerms(options?: CallOptions): Result<'getTerms'> {
    return this.#read(`${this.#path}/terms`, options);
  }

  async putTerms(terms: Body<'putTerms'>, options?: CallOptions): Result<'putTerms'> {
    return this.#change('PUT', `${this.#path}/terms`, terms, options, ['terms']);
  }

  /** Lists your events in order, up to the present. To go on hearing of them, use `follow`. */
  listEvents(query?: Query<'listEvents'>, options?: CallOptions): Listing<Event, EventPage> {
    return listing(
      (cursor = query?.cursor) => this.#readEvents({ ...query, cursor }, options?.signal),
      ({ events }) => events,
    );
  }

  /**
   * Calls `handler` with each of your events, in order and one at a time, until `options.signal` is aborted. The cursor
   * moves past an event only after the handler has succeeded. A handler that throws is called again with the same event.
   */
  async follow(handler: (event: Event) => unknown, options: FollowOptions): Promise<void> {
    if (typeof options?.saveCursor !== 'function') {
      throw new CrossdispatchError('`follow` needs `saveCursor`, a function that stores the cursor.');
    }
    const { clock, random } = this.#transport;
    const read = (cursor?: string): Promise<EventPage> => this.#readEvents({ cursor }, options.signal);
    const handle = (event: Event): Promise<void> => this.#outbox.awaiting(subjectsOf(event), () => handler(event));
    return follow({ clock, random, read, handle }, options);
  }

  /** Returns the event in a webhook's delivery, or throws a `SignatureError`. `body` must be exactly as it came. */
  verifyWebhook(body: string | Uint8Array, headers: DeliveryHeaders, secret: string): Event {
    const event = verifyWebhook(body, headers, secret);
    if (event.market !== this.#market) return event;
    this.#offers.hear(event);
    if ('assignmentId' in event.data) this.#deliveries.note(event.data.assignmentId);
    return event;
  }

  /** Sends an event to your webhook again. */
  async redeliverEvent(id: string, options?: CallOptions): Result<'redeliverEvent'> {
    return this.request('POST', `${this.#at('events', id)}/redeliver`, options);
  }

  /** Reads a period's whole statement, however many pages it takes. */
  async getStatement(query?: StatementQuery, options?: CallOptions): Result<'getStatement'> {
    return wholeStatement(this.#statementPages(options), query);
  }

  /** The same as one CSV text. `final` says that it will not change. */
  async getStatementCsv(query?: StatementQuery, options?: CallOptions): Promise<{ csv: string; final: boolean }> {
    return wholeCsv(this.#statementPages(options, 'text/csv'), query);
  }

  /** Lists a statement's lines, without holding them all at once. */
  listStatementLines(query?: StatementQuery, options?: CallOptions): Listing<StatementLine, Statement> {
    return statementLines(this.#statementPages(options), query);
  }

  /** Sets your webhook, for all your markets, and returns its secret. */
  async putWebhook(settings: Body<'putWebhook'>, options?: CallOptions): Result<'putWebhook'> {
    return this.#change('PUT', '/v1/webhook', settings, options, ['webhook']);
  }

  async getWebhook(options?: CallOptions): Result<'getWebhook'> {
    return this.#read('/v1/webhook', options);
  }

  async deleteWebhook(options?: CallOptions): Result<'deleteWebhook'> {
    return this.#change('DELETE', '/v1/webhook', undefined, options, ['webhook']);
  }

  /** Each call makes a new secret, so this is the one call that is not retried when its answer is lost. */
  async rotateWebhookSecret(body?: Body<'rotateWebhookSecret'>, options?: CallOptions): Result<'rotateWebhookSecret'> {
    return this.#change('POST', '/v1/webhook/rotate', body, { signal: options?.signal, actsOnRepeat: true }, [
      'webhook',
    ]);
  }

  /** Reads the OpenAPI document of the release that is deployed. */
  async getOpenApi(options?: CallOptions): Promise<Record<string, unknown>> {
    return this.#read('/v1/openapi.json', options);
  }

  /** Sends at once all that is held, and returns when every call made so far has had its outcome. Call it before exit. */
  flush(): Promise<void> {
    return this.#outbox.flush();
  }

  /** Calls any path of the API, with retries but with no gathering or ordering. It is for routes that have no method. */
  async request<Content = unknown>(
    method: string,
    path: string,
    { query, body, signal }: CallOptions & { readonly query?: object; readonly body?: unknown } = {},
  ): Promise<Content> {
    // Anything else could change the host, to which the key is sent.
    if (!path.startsWith('/')) throw new CrossdispatchError(`The path ${JSON.stringify(path)} must begin with "/".`);
    return (await this.#transport.send({ method, path, query, body: JSON.stringify(body), signal })).content as Content;
  }

  #at(collection: string, id: string): string {
    return `${this.#path}/${collection}/${segment(id, 'id')}`;
  }

  #read<Content>(path: string, options?: CallOptions & { query?: object }): Promise<Content> {
    return this.request('GET', path, options);
  }

  #list<Field extends string, Whole extends Page & { [Key in Field]?: readonly unknown[] }>(
    path: string,
    field: Field,
    query: { cursor?: string } | undefined,
    options: CallOptions | undefined,
  ): Listing<NonNullable<Whole[Field]>[number], Whole> {
    return listing(
      (cursor = query?.cursor) => this.#read<Whole>(path, { query: { ...query, cursor }, signal: options?.signal }),
      (page) => page[field] ?? [],
    );
  }

  /** The call is about the first of `subjects`, and waits for the earlier calls about any of them. */
  async #change<Content>(
    method: string,
    path: string,
    body: object | undefined,
    options: Pick<Request, 'signal' | 'actsOnRepeat'> | undefined,
    subjects: readonly [Subject, ...Subject[]],
  ): Promise<Content> {
    const { signal, actsOnRepeat } = options ?? {};
    const request = { method, path, body: JSON.stringify(body), signal, actsOnRepeat };
    return (await this.#outbox.send(request, subjects)).content as Content;
  }

  #statementPages({ signal }: CallOptions = {}, accept?: 'text/csv'): (query: StatementQuery) => Promise<Reply> {
    return (query) => this.#transport.send({ method: 'GET', path: `${this.#path}/statements`, query, signal, accept });
  }

  async #readEvents({ cursor, limit }: Query<'listEvents'>, signal?: AbortSignal): Promise<EventPage> {
    const request = { method: 'GET', path: `${this.#path}/events`, signal, urgency: URGENCY.feed };
    const page = await readFrom(
      cursor,
      async (start) =>
        (await this.#transport.send({ ...request, query: { cursor: start, limit } })).content as EventPage,
    );
    for (const event of page.events) this.#offers.hear(event);
    return page;
  }
}

/** A URL drops an empty segment and resolves a dot, so that the request would go to another route. */
function segment(text: string, what: string): string {
  if (typeof text === 'string' && !/^\.{0,2}$/.test(text) && text.isWellFormed()) return encodeURIComponent(text);
  throw new CrossdispatchError(`${JSON.stringify(text)} is not a valid ${what}.`);
}

function each<Item>(items: Item | readonly Item[], send: (item: Item) => Promise<Queued>): Promise<Queued> {
  return Array.isArray(items) ? combine(items.map(async (item) => send(item))) : send(items as Item);
}

function subjectsOf({ data }: Event): Subject[] {
  const { taskId, workerId, assignmentId } = data as Record<string, unknown>;
  return [`task ${taskId}`, `worker ${workerId}`, `assignment ${assignmentId}`];
}
