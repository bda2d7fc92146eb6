/** `npm run cost`: what an idle market and a million tasks cost, from counted AWS calls and the stack's template. */
import { App, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { Crossdispatch } from '../../infra/index.ts';
import { DAYS_IN_MONTH, monthlyBill } from './prices.ts';
import { busyUsage, byClient, byHand, idleUsage, marketsOf, NEW_YORK } from './usage.ts';

const MILLIONS_A_MONTH = (NEW_YORK.tasksPerDay * DAYS_IN_MONTH) / 1e6;

function resourcesFor(markets) {
  const stack = new Stack(new App(), 'Cost');
  new Crossdispatch(stack, 'Dispatch', { markets: marketsOf(markets) });
  const template = Template.fromStack(stack);
  const count = (type) => Object.keys(template.findResources(`AWS::${type}`)).length;
  return {
    alarms: count('CloudWatch::Alarm'),
    dashboards: count('CloudWatch::Dashboard'),
    mappings: count('Lambda::EventSourceMapping'),
  };
}

const figure = (amount) => amount.toLocaleString('en-US', { maximumSignificantDigits: 3 });

function show(title, { lines, dollars }, divisor = 1) {
  const row = (item, amount, cost) => `  ${item.padEnd(34)}${amount.padStart(12)}${`$${cost.toFixed(2)}`.padStart(10)}`;
  console.log(`\n${title}`);
  for (const line of lines.toSorted((a, b) => b.dollars - a.dollars)) {
    console.log(row(line.item, figure(line.amount / divisor), line.dollars / divisor));
  }
  console.log(row('total', '', dollars / divisor));
}

function showParts({ meter, seconds }, item) {
  const perMillion = 1e6 / ((NEW_YORK.tasksPerDay * seconds) / 86_400);
  const parts = [...meter.parts.get(item)].sort(([, a], [, b]) => b - a);
  console.log(`  ${item}: ${parts.map(([part, amount]) => `${part} ${figure(amount * perMillion)}`).join(', ')}`);
}

const one = resourcesFor(1);
const idle = monthlyBill(await idleUsage(1), one);
show('A stack with one idle market, for a month', idle);
const further = monthlyBill(await idleUsage(2), resourcesFor(2)).dollars - idle.dollars;
console.log(`Each further idle market adds $${further.toFixed(2)}.`);

const PARTNERS = {
  'the client as it comes, following the feed': byClient('feed'),
  'the client as it comes, with webhooks': byClient('webhook'),
  'arrays every 5 s, of answers too': byHand(5, true),
  'arrays every 5 s, and a request for each answer': byHand(5, false),
};

for (const [how, join] of Object.entries(PARTNERS)) {
  const usage = await busyUsage(join);
  const bill = monthlyBill(usage, one);
  show(`A million of New York's tasks, all in: ${how}`, bill, MILLIONS_A_MONTH);
  for (const item of ['AWS calls', 'DynamoDB write units', 'Lambda GB-seconds waiting']) showParts(usage, item);
  const tasks = (NEW_YORK.tasksPerDay * usage.seconds) / 86_400;
  console.log(`  Rides completed for each task: ${(usage.meter.get('rides') / tasks).toFixed(2)}`);
  const extra = (bill.dollars - idle.dollars) / MILLIONS_A_MONTH;
  console.log(`That is $${bill.dollars.toFixed(2)} a month, and $${extra.toFixed(2)} a million above the idle stack.`);
}
