import { deadLetterQueue } from '../../../shared/live/wiring.ts';
import { AwsError, allowOnly, demand } from './errors.ts';

const BILLED_BYTES = 64 * 1024;
const MOST_BYTES = 1024 * 1024;

const bytesOf = (bodies) => bodies.reduce((sum, body) => sum + Buffer.byteLength(body), 0);

/** A standard queue: at least once, in any order. */
class Queue {
  messages = new Set();
  /** Called whenever a message may have come into sight. */
  listeners = new Set();
  isDeleted = false;
  /** Its messages have groups, which cost extra. */
  isFair = false;
  #receipts = new Map();
  #count = 0;

  constructor(surroundings, name, wiring, deadLetters) {
    Object.assign(this, surroundings, { name, wiring, deadLetters });
  }

  get bodies() {
    return [...this.messages].map(({ body }) => body);
  }

  add(body, delaySeconds = 0) {
    if (this.name === 'ticks' && this.faults.strikes('tick lost')) return;
    const id = `${this.name}-${++this.#count}`;
    const lateness = () => this.chance.between(0, this.chance.pick([2, 20, 90]));
    const delays = [this.faults.strikes('message delayed') ? lateness() : 0];
    if (this.faults.strikes('message duplicated')) delays.push(lateness());
    for (const delay of delays) {
      const message = { id, body, receives: 0 };
      this.messages.add(message);
      this.#hide(message, delaySeconds + delay);
    }
  }

  take(most) {
    const inSight = this.messages.values().filter(({ visibleAt }) => visibleAt <= this.time.now);
    const visible = [...(this.faults.rates['messages reordered'] ? inSight : inSight.take(most))];
    const taken = [];
    while (taken.length < most && visible.length > 0) {
      const skips = visible.length > 1 && this.faults.strikes('messages reordered');
      const [message] = visible.splice(skips ? 1 + this.chance.below(visible.length - 1) : 0, 1);
      if (++message.receives > this.wiring.maxReceives) {
        this.messages.delete(message);
        this.deadLetters.add(message.body);
        continue;
      }
      this.#receipts.delete(message.receipt);
      message.receipt = `receipt-${++this.#count}`;
      this.#receipts.set(message.receipt, message);
      this.#hide(message, this.wiring.visibilitySeconds);
      taken.push({ MessageId: message.id, Body: message.body, ReceiptHandle: message.receipt });
    }
    return taken;
  }

  /** Only the latest receipt deletes. An older one succeeds and does nothing. */
  delete(receipt) {
    const message = this.#receipts.get(receipt);
    this.#receipts.delete(receipt);
    if (message && !this.faults.strikes('message back after its delete')) this.messages.delete(message);
  }

  bill(bytes) {
    const requests = Math.max(1, Math.ceil(bytes / BILLED_BYTES));
    this.meter.add('SQS requests', requests);
    if (this.isFair) this.meter.add('SQS fair-queue requests', requests);
  }

  #hide(message, seconds) {
    message.visibleAt = this.time.now + seconds;
    this.time.after(seconds, () => {
      if (this.messages.has(message)) for (const listener of this.listeners) listener();
    });
  }
}

/** SQS. Each method in capitals has the name of a command. */
export class Sqs {
  queues = new Map();
  /** Is told of each message that a client has sent. */
  onSend = (_queue, _body) => {};

  constructor(surroundings, urlPrefix, wirings) {
    Object.assign(this, surroundings, { urlPrefix });
    for (const [name, wiring] of wirings) {
      const dead = new Queue(surroundings, deadLetterQueue(name), { visibilitySeconds: 30 });
      this.queues.set(dead.name, dead).set(name, new Queue(surroundings, name, wiring, dead));
    }
  }

  SendMessageBatchCommand(request) {
    const bytes = bytesOf(request.Entries.map(({ MessageBody }) => MessageBody));
    demand(bytes <= MOST_BYTES, 'over 1 MiB in one call');
    const queue = this.#queueAt(request.QueueUrl);
    queue.isFair ||= request.Entries.some(({ MessageGroupId }) => MessageGroupId);
    queue.bill(bytes);
    return this.#eachEntry(request, 'SendMessageBatch fails in part', (entry) => {
      allowOnly(entry, ['Id', 'MessageBody', 'DelaySeconds', 'MessageGroupId']);
      const { MessageBody, DelaySeconds = 0 } = entry;
      demand(Number.isInteger(DelaySeconds) && DelaySeconds >= 0 && DelaySeconds <= 900, 'this delay');
      queue.add(MessageBody, DelaySeconds);
      this.onSend(queue.name, MessageBody);
    });
  }

  DeleteMessageBatchCommand(request) {
    const queue = this.#queueAt(request.QueueUrl);
    queue.bill(0);
    return this.#eachEntry(request, 'DeleteMessageBatch fails in part', ({ ReceiptHandle }) =>
      queue.delete(ReceiptHandle),
    );
  }

  async ReceiveMessageCommand(request) {
    allowOnly(request, ['QueueUrl', 'MaxNumberOfMessages', 'WaitTimeSeconds', 'MessageSystemAttributeNames']);
    const { MaxNumberOfMessages: most, WaitTimeSeconds: wait } = request;
    demand(most >= 1 && most <= 10 && Number.isInteger(wait) && wait <= 20, 'a receive of this size or length');
    const queue = this.#queueAt(request.QueueUrl);
    const isBlind = queue.messages.size > 0 && this.faults.strikes('receive empty while messages wait');
    let Messages = isBlind ? [] : queue.take(most);
    if (Messages.length === 0 && wait > 0 && !isBlind) Messages = await this.#longPoll(queue, most, wait);
    queue.bill(bytesOf(Messages.map(({ Body }) => Body)));
    return Messages.length > 0 ? { Messages } : {};
  }

  GetQueueAttributesCommand(request) {
    allowOnly(request, ['QueueUrl', 'AttributeNames']);
    const queue = this.#queueAt(request.QueueUrl);
    queue.bill(0);
    return { Attributes: { ApproximateNumberOfMessages: String(queue.messages.size) } };
  }

  #longPoll(queue, most, seconds) {
    return new Promise((resolve) => {
      const finish = (messages) => queue.listeners.delete(look) && resolve(messages);
      function look() {
        const messages = queue.take(most);
        if (messages.length > 0) finish(messages);
      }
      queue.listeners.add(look);
      this.time.after(seconds, () => finish([]));
    });
  }

  #eachEntry(request, fault, act) {
    allowOnly(request, ['QueueUrl', 'Entries']);
    const { Entries } = request;
    demand(Entries.length >= 1 && Entries.length <= 10, `a batch of ${Entries.length} entries`);
    demand(new Set(Entries.map(({ Id }) => Id)).size === Entries.length, 'two entries with one id');
    const Failed = [];
    for (const entry of Entries) {
      if (this.faults.strikes(fault)) Failed.push({ Id: entry.Id, Code: 'InternalError', SenderFault: false });
      else act(entry);
    }
    return { Failed };
  }

  #queueAt(url) {
    const queue = url.startsWith(this.urlPrefix) && this.queues.get(url.slice(this.urlPrefix.length));
    if (queue?.isDeleted) throw new AwsError('QueueDoesNotExist');
    demand(queue, `the queue ${url}`);
    return queue;
  }
}
