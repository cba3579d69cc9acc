import type { Scenario } from "../model/batch/scenario.js";
import type { Options } from "../model/problem/options.js";
import type { Site } from "../model/problem/problem.js";
import type { Rules } from "../model/problem/rules.js";
import { signed, someNames } from "../report/study/words.js";
import { formatNumber } from "../report/words.js";
import { counted } from "../support/counted.js";

/** Everything that the planner has changed, in the form of a manifest's scenario. */
export interface WhatIf extends Scenario {
  options?: Options;
}

export interface NamedWhatIf {
  name: string;
  whatIf: WhatIf;
}

export type SiteStatus = NonNullable<Site["status"]>;
export type Factor = keyof NonNullable<Scenario["scale"]>;

export const STATUSES = ["open", "closed", "candidate"] as const;

export const FACTOR_LABELS: Record<Factor, string> = {
  demand: "Demand",
  shippingCost: "Freight",
  fixedCost: "Fixed costs",
  capacity: "Capacity",
  minLoad: "Minimum loads",
  handlingCost: "Handling",
};

/** Without what is undefined or empty, so that what-ifs that mean the same are written the same. */
function tidied<Fields extends object>(record: Fields): Fields {
  const isEmpty = (value: unknown) =>
    value === undefined || (typeof value === "object" && value !== null && Object.keys(value).length === 0);
  const kept = Object.entries(record).filter(([, value]) => !isEmpty(value));
  return Object.fromEntries(kept.sort(([a], [b]) => (a < b ? -1 : 1))) as Fields;
}

export const isSame = (a: WhatIf, b: WhatIf): boolean => JSON.stringify(tidied(a)) === JSON.stringify(tidied(b));

export function statusIn(whatIf: WhatIf, site: Pick<Site, "id" | "status">): SiteStatus {
  return STATUSES.find((status) => whatIf[status]?.includes(site.id)) ?? site.status ?? "candidate";
}

/** `site` is as the data has it. */
export function withStatus(whatIf: WhatIf, site: Pick<Site, "id" | "status">, status: SiteStatus): WhatIf {
  const changed = { ...whatIf };
  for (const list of STATUSES) changed[list] = whatIf[list]?.filter((id) => id !== site.id);
  if (status !== (site.status ?? "candidate")) changed[status] = [...(changed[status] ?? []), site.id].sort();
  return tidied(changed);
}

/** A rule given as undefined is lifted. `own` are the data's rules. */
export function withRules(whatIf: WhatIf, own: Rules, rules: Rules): WhatIf {
  const differences = Object.entries(rules).map(([name, value]) => {
    const isOwn = (value ?? false) === (own[name as keyof Rules] ?? false);
    return [name, isOwn ? undefined : (value ?? null)];
  });
  return tidied({ ...whatIf, rules: tidied({ ...whatIf.rules, ...Object.fromEntries(differences) }) });
}

export function rulesIn(whatIf: WhatIf, own: Rules): Rules {
  return Object.fromEntries(Object.entries({ ...own, ...whatIf.rules }).filter(([, value]) => value !== null));
}

const trimmed = (value: number) => Number(value.toPrecision(12));

export const percentIn = (whatIf: WhatIf, factor: Factor): number => trimmed(100 * (whatIf.scale?.[factor] ?? 1) - 100);

export function withPercent(whatIf: WhatIf, factor: Factor, percent: number): WhatIf {
  const scale = tidied({ ...whatIf.scale, [factor]: percent === 0 ? undefined : trimmed(1 + percent / 100) });
  return tidied({ ...whatIf, scale });
}

export function withOptions(whatIf: WhatIf, options: Options): WhatIf {
  return tidied({ ...whatIf, options: tidied({ ...whatIf.options, ...options }) });
}

function ruleWords({ minOpen, maxOpen, maxDistance, singleSource }: NonNullable<WhatIf["rules"]>): (string | false)[] {
  const words = (value: number | null | undefined, lifted: string, set: (value: number) => string) =>
    value !== undefined && (value === null ? lifted : set(value));
  const counts =
    typeof minOpen === "number" && minOpen === maxOpen
      ? [`Exactly ${counted(minOpen, "site")}`]
      : [
          words(minOpen, "No least number of sites", (count) => `At least ${counted(count, "site")}`),
          words(maxOpen, "No most number of sites", (count) => `At most ${counted(count, "site")}`),
        ];
  return [
    ...counts,
    words(maxDistance, "No distance limit", (distance) => `Distance up to ${formatNumber(distance)}`),
    singleSource !== undefined && (singleSource ? "Single sourcing" : "No single sourcing"),
  ];
}

/** A short phrase for each change. */
export function describe(whatIf: WhatIf, siteName: (id: string) => string): string[] {
  const verbs = { open: "open", closed: "closed", candidate: "not forced" };
  const factors = Object.keys(whatIf.scale ?? {}) as Factor[];
  const phrases = [
    ...ruleWords(whatIf.rules ?? {}),
    ...STATUSES.map(
      (status) => whatIf[status]?.length && `${someNames(whatIf[status].map(siteName))} ${verbs[status]}`,
    ),
    ...factors.map((factor) => `${FACTOR_LABELS[factor]} ${signed(percentIn(whatIf, factor), formatNumber)}%`),
    ...Object.entries(whatIf.sizes ?? {}).map(([id, size]) => `${siteName(id)} only in size ${size}`),
    whatIf.sources && `Sources: ${describe(whatIf.sources, String).join(", ")}`,
    ...Object.entries(whatIf.options ?? {}).map(([name, value]) => {
      if (name === "timeLimit") return `Time limit ${value} s`;
      return name === "baseline" ? "With a baseline" : `${name} ${value}`;
    }),
  ];
  return phrases.filter((phrase) => typeof phrase === "string");
}
