/** In pixels. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

interface Box extends Spot {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

const LETTER_WIDTH = 8.5;
const HALF_LINE = 8;
const DOT_RADIUS = 7;
const GAPS = [10, 24, 40, 60];
const DIRECTIONS = [0, 4, 2, 6, 1, 3, 5, 7].map((eighth) => (eighth * Math.PI) / 4);

/** For each dot, the middle of the nearest place in the frame where its label covers no dot and no earlier label. */
export function placeLabels(
  dots: readonly (Spot & { label: string })[],
  frame: { width: number; height: number },
): Spot[] {
  const taken: Box[] = dots.map(({ x, y }) => ({ x, y, halfWidth: DOT_RADIUS, halfHeight: DOT_RADIUS }));
  const isFree = (box: Box): boolean =>
    Math.min(box.x, frame.width - box.x) >= box.halfWidth &&
    Math.min(box.y, frame.height - box.y) >= box.halfHeight &&
    !taken.some((other) => overlap(box, other));

  return dots.map(({ x, y, label }) => {
    const halfWidth = (label.length * LETTER_WIDTH) / 2;
    const places = GAPS.flatMap((gap) =>
      DIRECTIONS.map((angle) => ({
        x: x + Math.sin(angle) * (gap + halfWidth),
        y: y + Math.cos(angle) * (gap + HALF_LINE),
        halfWidth,
        halfHeight: HALF_LINE,
      })),
    );
    const place = places.find(isFree) ?? places[0]!;
    taken.push(place);
    return { x: place.x, y: place.y };
  });
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;
}
