import { LEASE_SECONDS } from '../../shared/live/store/head.ts';
import { AwsError, demand, Unsupported } from './aws/errors.ts';

/** The mean round trip of a call, in seconds. */
export const LATENCY = { dynamo: 0.006, sqs: 0.015, s3: 0.04, eventBridge: 0.02 };

const isWrite = (command) => /^(Update|Put|Send|Delete|Change)/.test(command.constructor.name);

const DIED = Symbol('died');

/** Each one is a promise of its own, so that what waits on it can be collected. */
const never = () => new Promise(() => {});

/**
 * One run of a handler, with `Services` of its own, so that it can be paused or killed by itself. A dead one never
 * hears from AWS again: no `catch` or `finally` of its runs, and what it had already sent still arrives.
 */
export class Invocation {
  /** It was killed or timed out, which is the end of its copy of the Lambda too. */
  hasDied = false;
  #isOver = false;
  #pausedUntil = 0;
  #death = Promise.withResolvers();

  constructor(world, name, deployment) {
    const { time, faults, chance } = world;
    Object.assign(this, { world, name });
    const skew = faults.strikes('clock skewed') ? chance.between(-1, 1) : 0;
    const client = (service) => ({ send: (command) => this.#call(service, command) });
    this.services = {
      ...world.services,
      deployment,
      ...Object.fromEntries(Object.keys(LATENCY).map((service) => [service, client(service)])),
      clock: {
        now: () => Math.round((time.now + skew) * 1000) / 1000,
        sleep: (seconds) => this.#resume(time.sleep(seconds)),
      },
      transport: { policy: {}, post: (...request) => this.#resume(world.postWebhook(...request)) },
    };
  }

  /** The handler's result, or nothing if it threw, timed out or was killed. */
  async run(handle, timeoutSeconds) {
    this.world.time.after(timeoutSeconds, this.#death.resolve);
    const death = this.#death.promise.then(() => DIED);
    const result = await Promise.race([handle(this.services).catch(() => undefined), death]);
    // Lambda freezes whatever a handler leaves running.
    this.#isOver = true;
    this.hasDied = result === DIED;
    return this.hasDied ? undefined : result;
  }

  async #call(service, command) {
    const { time, faults, chance } = this.world;
    if (this.#isOver) return never();
    if (faults.strikes('handler killed before a call')) return this.#die();
    if (this.name === 'assignment' && isWrite(command) && faults.strikes('writer paused past its lease')) {
      this.#pausedUntil = time.now + chance.between(LEASE_SECONDS, 4 * LEASE_SECONDS);
    }
    await time.sleep(Math.max(0, this.#pausedUntil - time.now) + LATENCY[service] * chance.between(0.5, 1.5));
    const answer = this.#answer(service, command);
    await answer.catch(() => {});
    if (!this.#isOver && faults.strikes('handler killed after a call')) return this.#die();
    return this.#resume(answer);
  }

  async #answer(service, command) {
    const { time, faults, chance } = this.world;
    const execute = () => callAws(this.world, service, command);
    if (faults.strikes('throttled')) throw new AwsError('ThrottlingException');
    if (!isWrite(command)) return execute();
    if (faults.strikes('write lands after its caller gave up')) {
      time.after(chance.between(0, 30), () => execute().catch(() => {}));
      throw new AwsError('TimeoutError');
    }
    const answer = await execute();
    if (faults.strikes('write succeeds but reports failure')) throw new AwsError('TimeoutError');
    if (!faults.strikes('write repeated by the SDK')) return answer;
    await time.sleep(chance.between(0, 3));
    return execute();
  }

  async #resume(pending) {
    const { time } = this.world;
    await pending.catch(() => {});
    if (this.#pausedUntil > time.now) await time.sleep(this.#pausedUntil - time.now);
    return this.#isOver ? never() : pending;
  }

  #die() {
    this.#isOver = true;
    this.#death.resolve();
    return never();
  }
}

/** Hands a command to its stand-in. A refusal is noted here, where no handler can swallow it. */
export async function callAws({ aws, meter, surprises }, service, command) {
  const { name } = command.constructor;
  meter.add('AWS calls', 1, name.replace(/Command$/, ''));
  try {
    demand(aws[service][name], 'this command');
    return await aws[service][name](command.input);
  } catch (error) {
    if (error instanceof Unsupported) surprises.push(`${name} was refused for ${error.message}`);
    throw error;
  }
}
