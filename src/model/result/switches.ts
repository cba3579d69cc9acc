/** What differs between two plans of one network. */
import type { Changes } from "./result.js";

type Sized = { id: string; size?: string };

export function openedAndClosed(before: string[], after: string[]): [opened: string[], closed: string[]] {
  const [wasOpen, isOpen] = [new Set(before), new Set(after)];
  return [after.filter((id) => !wasOpen.has(id)), [...wasOpen].filter((id) => !isOpen.has(id))];
}

export const openIds = (sources: { id: string; open: boolean }[] = []) =>
  sources.filter(({ open }) => open).map(({ id }) => id);

export function resizedSites(before: Sized[], after: Sized[]): Changes["resized"] {
  const sizes = new Map(before.map(({ id, size }) => [id, size]));
  return after.flatMap(({ id, size: to }) => {
    const from = sizes.get(id);
    return from !== undefined && to !== undefined && from !== to ? { site: id, from, to } : [];
  });
}
