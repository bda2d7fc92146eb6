import { palette } from '../palette.ts';

export type Kind = 'waiting' | 'attention' | 'free' | 'forHire' | 'own' | 'borrowed' | 'lent' | 'unserved';

type Outline = (pen: CanvasRenderingContext2D, x: number, y: number, r: number) => void;

const circle: Outline = (pen, x, y, r) => pen.arc(x, y, r, 0, 2 * Math.PI);
const square: Outline = (pen, x, y, r) => pen.rect(x - 0.9 * r, y - 0.9 * r, 1.8 * r, 1.8 * r);
const triangle: Outline = (pen, x, y, r) => {
  pen.moveTo(x, y - 1.4 * r);
  pen.lineTo(x + 1.3 * r, y + 0.9 * r);
  pen.lineTo(x - 1.3 * r, y + 0.9 * r);
  pen.closePath();
};
const diamond: Outline = (pen, x, y, radius) => {
  const r = 1.3 * radius;
  pen.moveTo(x, y - r);
  pen.lineTo(x + r, y);
  pen.lineTo(x, y + r);
  pen.lineTo(x - r, y);
  pen.closePath();
};
const ring: Outline = (pen, x, y, r) => circle(pen, x, y, 2 * r);
const smaller =
  (outline: Outline): Outline =>
  (pen, x, y, r) =>
    outline(pen, x, y, 0.72 * r);
const cross: Outline = (pen, x, y, r) => {
  const arm = 0.6 * r;
  for (const side of [-arm, arm]) {
    pen.moveTo(x - arm, y - side);
    pen.lineTo(x + arm, y + side);
  }
};

/** Each kind has a shape of its own, so that none is told by its colour alone. */
const symbols: Record<Kind, { outline: Outline; fill: string; edge: string; edgeWidth: number }> = {
  waiting: { outline: triangle, fill: palette.ink, edge: palette.card, edgeWidth: 0.2 },
  attention: { outline: ring, fill: `${palette.short}30`, edge: palette.short, edgeWidth: 0.3 },
  free: { outline: smaller(circle), fill: palette.card, edge: palette.own, edgeWidth: 0.36 },
  forHire: { outline: smaller(square), fill: palette.card, edge: palette.borrowed, edgeWidth: 0.36 },
  own: { outline: circle, fill: palette.own, edge: palette.card, edgeWidth: 0.25 },
  borrowed: { outline: square, fill: palette.borrowed, edge: palette.card, edgeWidth: 0.25 },
  lent: { outline: diamond, fill: palette.lent, edge: palette.card, edgeWidth: 0.25 },
  unserved: { outline: cross, fill: palette.short, edge: palette.short, edgeWidth: 0.3 },
};

export function drawSymbol(pen: CanvasRenderingContext2D, kind: Kind, x: number, y: number, radius: number): void {
  const { outline, fill, edge, edgeWidth } = symbols[kind];
  Object.assign(pen, { globalAlpha: 1, fillStyle: fill, strokeStyle: edge, lineWidth: edgeWidth * radius });
  pen.beginPath();
  outline(pen, x, y, radius);
  pen.fill();
  pen.stroke();
}
