import type { Result } from "../model/result/result.js";
import type { Switches } from "../model/result/study.js";

function switched(from: string[], to: string[]): [opened: string[], closed: string[]] {
  const [before, after] = [new Set(from), new Set(to)];
  return [to.filter((id) => !before.has(id)), from.filter((id) => !after.has(id))];
}

const openSources = ({ sources = [] }: Result) => sources.filter(({ open }) => open).map(({ id }) => id);

function resizedSites(before: Result, after: Result): Switches["resized"] {
  const sizes = new Map(before.sites.map(({ id, size }) => [id, size]));
  return after.sites.flatMap(({ id, size: to }) => {
    const from = sizes.get(id);
    return from !== undefined && to !== undefined && from !== to ? { site: id, from, to } : [];
  });
}

/** How the sites, sizes and sources of one plan differ from those of another on the same network. */
export function switchesBetween(before: Result, after: Result): Switches {
  const [opened, closed] = switched(before.open, after.open);
  const [sourcesOpened, sourcesClosed] = switched(openSources(before), openSources(after));
  const hasSizes = [before, after].some(({ sites }) => sites.some(({ size }) => size !== undefined));
  return {
    opened,
    closed,
    ...(hasSizes && { resized: resizedSites(before, after) }),
    ...(after.sources && { sourcesOpened, sourcesClosed }),
  };
}
