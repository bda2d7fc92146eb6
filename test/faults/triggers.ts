/** What starts Lambdas on AWS: event source mappings and schedules. */
import { functions } from '../../shared/live/wiring.ts';

export function connectTriggers(world) {
  for (const [name, { trigger }] of Object.entries(functions)) {
    if (trigger.kind === 'queue') mapQueue(world, name, trigger);
    if (trigger.kind === 'schedule' && trigger.everyMinutes === 1) schedule(world, name);
  }
}

function mapQueue(world, name, { queue: queueName, batchSize }) {
  const queue = world.queue(queueName);
  let running = 0;

  async function poll() {
    while (running < world.concurrency) {
      if (world.stopped.has(name)) return world.time.after(5, poll);
      const messages = queue.take(batchSize);
      if (messages.length === 0) return;
      running++;
      await handOver(messages);
      running--;
    }
  }

  async function handOver(messages) {
    queue.bill(messages.reduce((bytes, { Body }) => bytes + Body.length, 0));
    const Records = messages.map((one) => ({
      messageId: one.MessageId,
      body: one.Body,
      receiptHandle: one.ReceiptHandle,
    }));
    const result = await world.invoke(name, { Records });
    if (!result) return;
    const failed = new Set(result.batchItemFailures.map(({ itemIdentifier }) => itemIdentifier));
    queue.bill(0);
    for (const { MessageId, ReceiptHandle } of messages) if (!failed.has(MessageId)) queue.delete(ReceiptHandle);
  }

  queue.listeners.add(poll);
}

async function schedule(world, name) {
  const { time, faults, chance } = world;
  const fire = () => world.stopped.has(name) || world.invoke(name, {});
  for (; ; await time.sleep(60)) {
    if (faults.strikes('schedule never fires')) continue;
    time.after(faults.strikes('schedule fires late') ? chance.between(1, 90) : 0, fire);
    if (faults.strikes('schedule fires twice')) time.after(chance.between(0, 30), fire);
  }
}
