import type { Scene } from '../../shared/live/console-data/snapshot.ts';
import { byId, element, say } from '../dom.ts';
import { decimal } from '../format.ts';
import { drawSymbol, type Kind } from './symbols.ts';

const labels: Record<Kind, string> = {
  tasks: 'Waiting tasks',
  inner: 'Inner workers',
  outer: 'Outer workers',
  fresh: 'Just assigned',
};
const kinds = Object.keys(labels) as Kind[];

export function showLegend(scene: Scene): void {
  const entry = (kind: Kind): HTMLElement =>
    element('li', '', swatch(kind), labels[kind], element('b', '', decimal(scene[kind].count)));
  byId('legend').replaceChildren(...kinds.map(entry));
  say('map-note', noteOn(scene));
}

function noteOn(scene: Scene): string | undefined {
  const count = kinds.reduce((sum, kind) => sum + scene[kind].count, 0);
  const shown = kinds.reduce((sum, kind) => sum + scene[kind].shown.length, 0);
  if (count === 0) return 'This market is empty. Tasks and workers appear here one batch after they are posted.';
  return shown < count ? `Showing ${decimal(shown)} of ${decimal(count)} points` : undefined;
}

/** Drawn large and shown small, to be sharp on any screen. */
function swatch(kind: Kind): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 42, height: 42 });
  drawSymbol(canvas.getContext('2d')!, kind, 21, 22, 14);
  return canvas;
}
