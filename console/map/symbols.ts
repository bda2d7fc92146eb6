import { palette } from '../palette.ts';

export type Kind = 'tasks' | 'inner' | 'outer' | 'busy' | 'fresh' | 'unserved';

type Outline = (pen: CanvasRenderingContext2D, x: number, y: number, r: number) => void;

const circle: Outline = (pen, x, y, r) => pen.arc(x, y, r, 0, 2 * Math.PI);
const square: Outline = (pen, x, y, r) => pen.rect(x - 0.9 * r, y - 0.9 * r, 1.8 * r, 1.8 * r);
const triangle: Outline = (pen, x, y, r) => {
  pen.moveTo(x, y - 1.4 * r);
  pen.lineTo(x + 1.3 * r, y + 0.9 * r);
  pen.lineTo(x - 1.3 * r, y + 0.9 * r);
  pen.closePath();
};
const diamond: Outline = (pen, x, y, r) => {
  pen.moveTo(x, y - r);
  pen.lineTo(x + r, y);
  pen.lineTo(x, y + r);
  pen.lineTo(x - r, y);
  pen.closePath();
};
const cross: Outline = (pen, x, y, r) => {
  for (const side of [-r, r]) {
    pen.moveTo(x - r, y - side);
    pen.lineTo(x + r, y + side);
  }
};

/** Each kind has a shape of its own, so that none is told by its colour alone. */
const symbols: Record<Kind, { outline: Outline; fill: string; edge: string; edgeWidth: number }> = {
  tasks: { outline: triangle, fill: palette.ink, edge: palette.card, edgeWidth: 0.15 },
  inner: { outline: circle, fill: palette.inner, edge: palette.card, edgeWidth: 0.15 },
  outer: { outline: square, fill: palette.outer, edge: palette.card, edgeWidth: 0.15 },
  busy: { outline: diamond, fill: palette.busy, edge: palette.card, edgeWidth: 0.1 },
  fresh: { outline: circle, fill: palette.card, edge: palette.fresh, edgeWidth: 0.55 },
  unserved: { outline: cross, fill: palette.short, edge: palette.short, edgeWidth: 0.5 },
};

export function drawSymbol(pen: CanvasRenderingContext2D, kind: Kind, x: number, y: number, radius: number): void {
  const { outline, fill, edge, edgeWidth } = symbols[kind];
  Object.assign(pen, { globalAlpha: 1, fillStyle: fill, strokeStyle: edge, lineWidth: edgeWidth * radius });
  pen.beginPath();
  outline(pen, x, y, radius);
  pen.fill();
  pen.stroke();
}
