import type { Result } from "../model/result/result.js";
import type { Switches } from "../model/result/study.js";
import { openedAndClosed, openIds, resizedSites } from "../model/result/switches.js";

/** How the sites, sizes and sources of one plan differ from those of another on the same network. */
export function switchesBetween(before: Result, after: Result): Switches {
  const [opened, closed] = openedAndClosed(before.open, after.open);
  const [sourcesOpened, sourcesClosed] = openedAndClosed(openIds(before.sources), openIds(after.sources));
  const hasSizes = [before, after].some(({ sites }) => sites.some(({ size }) => size !== undefined));
  return {
    opened,
    closed,
    ...(hasSizes && { resized: resizedSites(before.sites, after.sites) }),
    ...(after.sources && { sourcesOpened, sourcesClosed }),
  };
}
