import type { Place } from "../../model/problem/problem.js";
import type { Markup } from "../html.js";

export type Point = [x: number, y: number];
export type Bounds = [topLeft: Point, bottomRight: Point];

/** A map's drawing units are about a pixel each on a desktop screen. */
export const WIDTH = 1000;
export const MARGIN = 44;

/** How places get onto the drawing: by a projection of the Earth, or as plain x and y. */
export interface Frame {
  height: number;
  /** Null for a place without this frame's kind of coordinates. */
  locate(place: Place): Point | null;
  /** Path data for a flow, where a straight line would mislead. */
  curve?(from: Place, to: Place): string;
  backdrop: Markup;
  /** The distance that one drawing unit spans; null when it varies too much across the map. */
  scale: { perUnit: number; unit: string } | null;
  note: string;
}

export const rounded = (position: number): number => Math.round(position * 100) / 100;

export function boundsOf(points: Point[]): Bounds {
  const extreme = (pick: (a: number, b: number) => number) =>
    points.reduce((a, b): Point => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [extreme(Math.min), extreme(Math.max)];
}

/** The height and the one scale, for both axes, at which something this wide and tall fills the drawing. */
export function framing(wide: number, tall: number): { height: number; zoom: number } {
  const inner = WIDTH - 2 * MARGIN;
  const height = Math.round(Math.min(720, Math.max(420, (inner * tall) / wide + 2 * MARGIN)));
  return { height, zoom: Math.min(inner / wide, (height - 2 * MARGIN) / tall) };
}
