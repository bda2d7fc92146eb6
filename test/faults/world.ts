import { gunzipSync } from 'node:zlib';
import { toInvocation } from '../../cli/sandbox/gateway.ts';
import { localDeployment } from '../../cli/sandbox/provision.ts';
import { createHandler } from '../../functions/index.ts';
import { noteMarket } from '../../shared/live/store/markets.ts';
import { completeUpgrade } from '../../shared/live/store/upgrade.ts';
import { DEFAULT_CONCURRENCY, functions, queuesFor } from '../../shared/live/wiring.ts';
import { parseMarkets } from '../../shared/market/config.ts';
import { Dynamo } from './aws/dynamo.ts';
import { AwsError } from './aws/errors.ts';
import { EventBridge } from './aws/event-bridge.ts';
import { S3 } from './aws/s3.ts';
import { Sqs } from './aws/sqs.ts';
import { createChance } from './chance.ts';
import { Copies } from './copies.ts';
import { Faults } from './faults.ts';
import { callAws, Invocation } from './invocation.ts';
import { Meter } from './meter.ts';
import { Time } from './time.ts';
import { connectTriggers } from './triggers.ts';

const START = Date.UTC(2026, 0, 1) / 1000;

/** A whole deployment on virtual time: the real handlers, and AWS in memory. It starts with no faults. */
export class World {
  time = new Time(START);
  meter = new Meter();
  /** Every change of a market's head, with its record as it was then. No handler has a say in this list. */
  commits = [];
  logs = [];
  /** Refused requests, and errors that no injected fault explains. */
  surprises = [];
  /** The Lambdas that their triggers do not start, as in an outage. */
  stopped = new Set();
  /** For each webhook URL, a function from a request to a promise of the reply. */
  receivers = new Map();
  /** What an invocation gets in place of its services. */
  equip = (_name, services) => services;
  /** The maps, by what a market's `roads` calls them. */
  maps = new Map();
  /** What CloudFormation says of the stack. */
  stack = { status: 'UPDATE_IN_PROGRESS', changedAt: START, outputs: [] };

  /** With `upgrading`, its deploy is not complete until a test calls `completeUpgrade(world.services)`. */
  constructor(seed, markets, { concurrency = DEFAULT_CONCURRENCY, upgrading = false } = {}) {
    this.concurrency = concurrency;
    this.chance = createChance(seed);
    this.faults = new Faults(this.chance);
    const { time, meter, chance, faults } = this;
    const surroundings = { time, meter, chance, faults };
    const deployment = localDeployment('memory://sqs');
    const sqs = new Sqs(surroundings, deployment.queueUrlPrefix, queuesFor(markets.map(({ name }) => name)));
    this.aws = {
      dynamo: new Dynamo(surroundings, { [deployment.marketsTable]: ['pk', 'sk'], [deployment.partnersTable]: ['id'] }),
      sqs,
      s3: new S3(surroundings, deployment.recordsBucket),
      eventBridge: new EventBridge(surroundings, deployment.bus, sqs),
    };
    this.aws.dynamo.onWrite = (item, old) => this.#watchHead(item, old);

    const client = (service) => [service, { send: (command) => callAws(this, service, command) }];
    const logger = (level) => [level, (message, details) => this.#log(level, message, details)];
    /** An operator's view, which takes no time. Each invocation gets a copy with clients of its own. */
    this.services = {
      ...Object.fromEntries(Object.keys(this.aws).map(client)),
      deployment,
      clock: { now: () => time.now, sleep: (seconds) => time.sleep(seconds) },
      randomBytes: chance.bytes,
      describeStack: async () => this.stack,
      roadsOf: ({ roads }) => this.maps.get(roads),
      log: Object.fromEntries(['info', 'warn', 'error'].map(logger)),
      measure: (market, values) => this.#measure(market, values),
    };
    /** Of the assignment Lambda, the only one that decides anything from what it remembers. The others share one. */
    this.copies = new Copies(faults, deployment);
    this.deploy(markets);
    // A noted market shows that a release ran here before. The stand-in stores either item before any Lambda starts.
    if (upgrading) void noteMarket(this.services, [...this.services.markets.values()][0]);
    else void completeUpgrade(this.services);
    connectTriggers(this);
  }

  /** Invocations that are running keep the markets that they started with. */
  deploy(markets) {
    this.services.markets = new Map(markets.map((market) => [market.name, parseMarkets([market])[0]]));
  }

  queue(name) {
    return this.aws.sqs.queues.get(name);
  }

  /** The context has no remaining time, which keeps middy from setting a real timer. */
  async invoke(name, event) {
    const { timeoutSeconds, memoryMb } = functions[name];
    const began = this.time.now;
    const handle = (services) => createHandler(name, this.equip(name, services))(event, { functionName: name });
    const copy = name === 'assignment' ? this.copies.take() : undefined;
    const invocation = new Invocation(this, name, copy ?? this.services.deployment);
    const result = await invocation.run(handle, timeoutSeconds);
    if (copy && !invocation.hasDied) this.copies.giveBack(copy);
    this.meter.add('Lambda requests', 1, name);
    this.meter.add('Lambda GB-seconds waiting', ((this.time.now - began) * memoryMb) / 1024, name);
    return result;
  }

  /** One request through the gateway. */
  async request(key, method, url, content?) {
    const body = content && Buffer.from(JSON.stringify(content));
    const { lambda, event } = toInvocation({ method, url, headers: { authorization: `Bearer ${key}` }, body });
    const response = await this.invoke(lambda, event);
    this.meter.add('HTTP API requests', 1);
    this.meter.add('bytes out', response?.body.length ?? 0);
    return response ? { status: response.statusCode, body: JSON.parse(response.body) } : { status: 502 };
  }

  postWebhook(url, headers, body, timeoutSeconds) {
    this.meter.add('webhooks', 1);
    this.meter.add('bytes out', body.length + JSON.stringify(headers).length);
    return this.receivers.get(url)({ headers, body, timeoutSeconds });
  }

  #watchHead(item, old) {
    if (!item.pk?.startsWith('head#') || item.recordKey === old?.recordKey) return;
    const stored = this.aws.s3.objects.get(`${item.recordKey}/record.json.gz`);
    if (stored) this.commits.push({ at: this.time.now, head: item, ...JSON.parse(gunzipSync(stored)) });
    else this.surprises.push(`batch ${item.sequence} was committed before its record was written`);
  }

  #log(level, message, details) {
    const { error } = details;
    const isExplained = !error || error instanceof AwsError || /entries undone/.test(error.message);
    if (!isExplained) this.surprises.push(`${message}: ${error.stack}`);
    this.logs.push({ at: this.time.now, level, message, ...details });
    this.meter.add('log lines', 1);
  }

  #measure(market, values) {
    this.meter.add('log lines', 1);
    for (const [name, value] of Object.entries(values)) {
      if (value !== undefined) this.meter.add('metric values', 1, `${market} ${name}`);
    }
  }
}
