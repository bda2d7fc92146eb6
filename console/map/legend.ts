import type { Sample, View } from '../../shared/live/console-data/snapshot.ts';
import { byId, element, say } from '../dom.ts';
import { decimal } from '../format.ts';
import { drawSymbol, type Kind } from './symbols.ts';

const labels: Record<Kind, string> = {
  tasks: 'Waiting tasks',
  inner: 'Free inner',
  outer: 'Free outer',
  busy: 'Busy',
  fresh: 'Just assigned',
  unserved: 'Unserved',
};
const kinds = Object.keys(labels) as Kind[];

export function showLegend({ scene, unserved }: View): void {
  const groups = { ...scene, unserved: { count: unserved.length, shown: unserved } };
  const entry = (kind: Kind): HTMLElement =>
    element('li', '', swatch(kind), labels[kind], element('b', '', decimal(groups[kind].count)));
  byId('legend').replaceChildren(...kinds.map(entry));
  say('map-note', noteOn(groups));
}

function noteOn(groups: Record<Kind, Sample<unknown>>): string | undefined {
  const count = kinds.reduce((sum, kind) => sum + groups[kind].count, 0);
  const shown = kinds.reduce((sum, kind) => sum + groups[kind].shown.length, 0);
  if (count === 0) return 'This market is empty. Tasks and workers appear here one batch after they are posted.';
  return shown < count ? `Showing ${decimal(shown)} of ${decimal(count)} points` : undefined;
}

/** Drawn large and shown small, to be sharp on any screen. */
function swatch(kind: Kind): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 42, height: 42 });
  drawSymbol(canvas.getContext('2d')!, kind, 21, 22, 14);
  return canvas;
}
