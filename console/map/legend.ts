import type { Sample, View } from '../../shared/live/console-data/snapshot.ts';
import type { Desk } from '../desk.ts';
import { byId, element, say } from '../dom.ts';
import { decimal } from '../format.ts';
import { drawSymbol, type Kind } from './symbols.ts';

type Listed = Exclude<Kind, 'attention'>;

const labels: Record<Listed, string> = {
  waiting: 'Waiting order',
  free: 'Free driver',
  forHire: 'Free to borrow',
  own: 'Own',
  borrowed: 'Borrowed',
  lent: 'Lent',
  unserved: 'Unserved',
};

export function showLegend({ market, viewer }: Desk, { scene, unserved }: View): void {
  const groups = { ...scene, unserved: { count: unserved.length, shown: unserved } };
  const unused = market.exchange ? ['forHire', viewer.isHost && 'lent'] : ['lent'];
  const kinds = (Object.keys(labels) as Listed[]).filter((kind) => !unused.includes(kind));
  const entry = (kind: Listed): HTMLElement =>
    element('li', '', swatch(kind), labels[kind], element('b', '', decimal(groups[kind].count)));
  byId('legend').replaceChildren(...kinds.map(entry));
  byId('shortage-key').hidden = !scene.shortages;
  say('map-note', noteOn(kinds.map((kind) => groups[kind])));
}

function noteOn(groups: readonly Sample<unknown>[]): string | undefined {
  const count = groups.reduce((sum, group) => sum + group.count, 0);
  const shown = groups.reduce((sum, group) => sum + group.shown.length, 0);
  if (count === 0) return 'Nothing is here yet. Orders and drivers appear one batch after they are posted.';
  return shown < count ? `Showing ${decimal(shown)} of ${decimal(count)} points` : undefined;
}

/** Drawn large and shown small, to be sharp on any screen. */
function swatch(kind: Kind): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 48, height: 48 });
  drawSymbol(canvas.getContext('2d')!, kind, 24, 25, 17);
  return canvas;
}
