import type { SitePin } from "./data.js";

// Runs when the map is drawn, and again in the browser after each zoom.

/** `x` and `y` are the label's centre. */
export interface Label {
  text: string;
  x: number;
  y: number;
  open: boolean;
}

interface Box {
  x: number;
  y: number;
  halfWidth: number;
  halfHeight: number;
}

const HALF_HEIGHT = 8;
const LONGEST = 22;
/** Past this many open sites in view it is hard to tell whose label is whose, so only the busiest get one. */
const CROWDED = 120;
/** Closed sites are named only while this few sites are in view. */
const UNCROWDED = 24;
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

function shortened(name: string): string {
  const characters = [...name];
  return characters.length > LONGEST ? `${characters.slice(0, LONGEST - 1).join("")}…` : name;
}

/** A generous estimate for 13-pixel bold text, since the reader's font is not known. */
function textWidth(text: string): number {
  const widthOf = (character: string) => {
    if (/[MWmw@%…\u1100-\u{10ffff}]/u.test(character)) return 13;
    if (/[ijlrtfI .,'()-]/.test(character)) return 5;
    return /\p{Lu}/u.test(character) ? 10 : 8;
  };
  return [...text].reduce((width, character) => width + widthOf(character), 0);
}

const overlap = (a: Box, b: Box) =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;

function placesAround(pin: SitePin, halfWidth: number): Box[] {
  return SIDES.map(([across, down]) => ({
    x: pin.x + across * (pin.radius + halfWidth + (down ? 0 : 3)),
    y: pin.y + down * (pin.radius + HALF_HEIGHT + 1),
    halfWidth,
    halfHeight: HALF_HEIGHT,
  }));
}

/** Labels as many pins as fit, the open ones first and then in the order given, so that none covers another label or an open site. */
export function placeLabels(pins: SitePin[], width: number, height: number): Label[] {
  const inside = ({ x, y, halfWidth, halfHeight }: Box) =>
    x >= halfWidth && x <= width - halfWidth && y >= halfHeight && y <= height - halfHeight;
  const boxOf = ({ x, y, radius }: SitePin): Box => ({ x, y, halfWidth: radius, halfHeight: radius });
  const inView = pins.filter((pin) => inside(boxOf(pin)));
  const taken = inView.filter((pin) => pin.open).map(boxOf);
  const closed = inView.filter((pin) => !pin.open).map(boxOf);
  const most = Math.min(taken.length > CROWDED ? 10 : 60, (width * height) / 6000);
  const labels: Label[] = [];
  const wanted = inView.filter(({ open }) => open || inView.length <= UNCROWDED);
  for (const pin of wanted.sort((a, b) => Number(b.open) - Number(a.open)).slice(0, 4 * most)) {
    const text = shortened(pin.name);
    const free = placesAround(pin, textWidth(text) / 2).filter(
      (box) => inside(box) && !taken.some((other) => overlap(box, other)),
    );
    const box = free.find((candidate) => !closed.some((other) => overlap(candidate, other))) ?? free.at(0);
    if (!box || labels.length >= most) continue;
    taken.push(box);
    labels.push({ text, x: box.x, y: box.y, open: pin.open });
  }
  return labels;
}
