import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { sweepFigure } from '../../../../shared/study/experiment/figure.ts';

it("opens a fleet's figure with the share served, on true scales, under the 95% line", () => {
  const rows = [
    [100, 0.5],
    [200, 0.95],
    [600, 1],
  ].map(([value, servedShare]) => ({
    ...{ parameter: 'inner-fleet', algorithm: 'horizon', value: `${value}`, overallUtility: 1 },
    ...{ servedShare, servedShareAlone: servedShare, fares: 1, meanArrivalSeconds: 1 },
  }));
  const first = parseHTML(sweepFigure(rows)).document.querySelector('g > svg');
  const points = first.querySelector('[aria-label=line] path').getAttribute('d').slice(1).split('L');
  const [a, b, c] = points.map((point) => point.split(',').map(Number));
  expect(first.querySelector('title').textContent).toBe('Riders served');
  expect((c[0] - b[0]) / (b[0] - a[0])).toBeCloseTo(4, 2);
  expect(Number(first.querySelector('[aria-label=rule] line').getAttribute('y1'))).toBeCloseTo(b[1], 2);
});
