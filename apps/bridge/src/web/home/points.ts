// Shared with the page, which extends its plots in the same way.
import type { Point } from './shapes.js';

const MOST_POINTS = 60;

/** Keeps the last value of each second, and drops the oldest. */
export function addPoint(points: Point[], point: Point): void {
  const secondOf = ([time]: Point): number => Math.floor(time / 1000);
  const last = points.at(-1);
  if (last && secondOf(last) === secondOf(point)) points.pop();
  if (points.push(point) > MOST_POINTS) points.shift();
}
