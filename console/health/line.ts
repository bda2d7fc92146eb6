import type { Snapshot, View } from '../../shared/live/console-data/snapshot.ts';
import { byId, type Content, element, fill } from '../dom.ts';
import { type Check, checksOf } from './checks.ts';

let knownFaults: string[] = [];

/** One line, which unfolds to say what to do. It unfolds by itself for a new fault. */
export function showHealth(snapshot: Snapshot, view: View): void {
  const checks = checksOf(snapshot, view);
  const faults = checks.flatMap(({ name, level }) => (level === 'fault' ? name : []));
  const details = byId('health') as HTMLDetailsElement;
  if (faults.some((name) => !knownFaults.includes(name))) details.open = true;
  else if (faults.length === 0 && knownFaults.length > 0) details.open = false;
  knownFaults = faults;

  const advice = checks.filter(({ level }) => level !== 'ok').map(adviceOn);
  const isOperators = snapshot.health.deadLetters !== undefined;
  if (!isOperators && faults.some((name) => name !== 'webhooks'))
    advice.unshift(element('li', '', "The exchange's operator mends faults of the service. Pass this on to them."));
  fill('checks', ...checks.map(({ level, label }) => element('span', `check ${level}`, label)));
  fill('advice', ...(advice.length > 0 ? advice : [element('li', '', 'Nothing needs doing.')]));
}

function adviceOn({ level, label, advice }: Check): HTMLElement {
  return element('li', level, element('b', '', label), ...advice.map((line) => element('p', '', ...withCode(line))));
}

function withCode(text: string): Content[] {
  return text.split('`').map((part, index) => (index % 2 === 1 ? element('code', '', part) : part));
}
