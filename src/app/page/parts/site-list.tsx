import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Result, SiteOutcome } from "../../../model/result/result.js";
import { isFull, utilisation } from "../../../report/figures.js";
import { formatNumber, formatShare } from "../../../report/words.js";
import { statusIn } from "../../what-if.js";
import { force, whatIf } from "../state/history.js";
import { chosenSite, siteName, siteOf } from "../state/session.js";

const PAGE = 100;

/** "Lodz" finds Łódź by its id, and "zurich" finds Zürich by its name. */
const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Pressing the one that is pressed leaves the site to the solver again. */
export function ForceButtons({ id, long }: { id: string; long?: boolean }) {
  const current = statusIn(whatIf.value, siteOf(id));
  return (
    <span class="force">
      {(["open", "closed"] as const).map((status) => (
        <button
          key={status}
          type="button"
          class={status === "open" ? "good" : "bad"}
          aria-label={`Force ${status}: ${siteName(id)}`}
          aria-pressed={current === status}
          onClick={() => force(id, current === status ? "candidate" : status)}
        >
          {long ? `Force ${status}` : status}
        </button>
      ))}
    </span>
  );
}

function Row({ site }: { site: SiteOutcome }) {
  const share = utilisation(site);
  return (
    <tr class={chosenSite.value === site.id ? "picked" : undefined}>
      <th scope="row">
        <button type="button" class={site.open ? "name open" : "name"} onClick={() => (chosenSite.value = site.id)}>
          <i class={site.open ? "key open" : "key closed"} />
          {siteName(site.id)}
        </button>
      </th>
      <td class={isFull(site) ? "number full" : "number"}>
        {!site.open ? <span class="none">–</span> : share === null ? formatNumber(site.load, 3) : formatShare(share)}
      </td>
      <td class="number">
        <ForceButtons id={site.id} />
      </td>
    </tr>
  );
}

export function SiteList({ result }: { result: Result }) {
  const [search, shown] = [useSignal(""), useSignal(PAGE)];
  // The order is that of the first plan shown, so that no row moves from under the pointer.
  const order = useMemo(() => {
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const ranked = [...result.sites.entries()].sort(
      ([, a], [, b]) => Number(b.open) - Number(a.open) || compare(siteName(a.id), siteName(b.id)),
    );
    return ranked.map(([index, { id }]) => ({ index, text: folded(`${id} ${siteName(id)}`) }));
  }, []);
  const wanted = folded(search.value.trim());
  const found = order.filter(({ text }) => text.includes(wanted)).map(({ index }) => result.sites[index]);
  const limited = result.sites.some(({ capacity }) => capacity !== undefined);
  return (
    <div class="site-list">
      <div class="heading">
        <h2>Sites</h2>
        <input
          type="search"
          aria-label="Find a site"
          placeholder="Find a site"
          onInput={({ currentTarget }) => (search.value = currentTarget.value)}
        />
      </div>
      <div class="rows">
        <table>
          <thead>
            <tr>
              <th scope="col">Site</th>
              <th scope="col" class="number">
                {limited ? "Used" : "Load"}
              </th>
              <th scope="col" class="number">
                Force it
              </th>
            </tr>
          </thead>
          <tbody>
            {found.slice(0, shown.value).map((site) => (
              <Row key={site.id} site={site} />
            ))}
          </tbody>
        </table>
        {found.length === 0 && <p class="note">No site has that in its name or id.</p>}
        {found.length > shown.value && (
          <button type="button" class="link" onClick={() => (shown.value += PAGE)}>
            Show more ({formatNumber(found.length - shown.value)} left)
          </button>
        )}
      </div>
    </div>
  );
}
