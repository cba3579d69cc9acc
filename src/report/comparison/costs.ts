import { type Content, html } from "../html.js";
import { legend, section, verdictBadge } from "../pieces.js";
import { amountColumn, type Column, NONE, table } from "../table.js";
import { costFormat, costParts, formatCost, formatDistance, formatNumber, formatShare } from "../words.js";
import type { Plan } from "./plans.js";
import type { Member } from "./summary.js";

/** Plans of unrelated problems can differ too much in size to share a format. */
function formatOf(plans: Plan[]): (cost: number) => string {
  const totals = plans.map((plan) => plan.totalCost);
  return Math.max(...totals) > 100 * Math.min(...totals) ? formatCost : costFormat(totals);
}

function differenceWords(cost: number, reference: number): string {
  const difference = cost - reference;
  if (Math.abs(difference) <= 1e-9 * Math.abs(reference)) return "same";
  const amount =
    reference > 0
      ? `${formatNumber((100 * Math.abs(difference)) / reference, 3)}%`
      : formatNumber(Math.abs(difference));
  return `${difference > 0 ? "+" : "−"}${amount}`;
}

/** A row for every member, failed ones included. */
export function overviewSection(members: Member[], plans: Plan[]): Content {
  const planOf = new Map(plans.map((plan) => [plan.member, plan]));
  const figure = (
    heading: string,
    value: (plan: Plan) => number | null,
    words: (value: number, plan: Plan) => Content,
  ): Column<Member> => {
    const valueOfMember = (member: Member) => {
      const plan = planOf.get(member);
      return plan ? value(plan) : null;
    };
    const cell = (member: Member) => {
      const [plan, amount] = [planOf.get(member), valueOfMember(member)];
      return plan && amount !== null ? words(amount, plan) : NONE;
    };
    return { heading, value: valueOfMember, cell };
  };
  const [first] = plans;
  const columns: (Column<Member> | false)[] = [
    { heading: "Run", cell: (member) => member.name },
    amountColumn("Total cost", members, (member) => planOf.get(member)?.totalCost ?? null, formatOf(plans)),
    plans.length > 1 &&
      figure(
        "Against the first plan",
        (plan) => plan.totalCost,
        (cost, plan) => (plan === first ? NONE : differenceWords(cost, first.totalCost)),
      ),
    figure(
      "Sites open",
      (plan) => plan.sitesOpen,
      (count) => formatNumber(count),
    ),
    figure("Demand served", (plan) => plan.servedShare, formatShare),
    plans.some((plan) => plan.meanDistance !== null) &&
      figure(
        "Mean distance",
        (plan) => plan.meanDistance,
        (mean, plan) => formatDistance(mean, plan.distanceUnit),
      ),
    {
      heading: "How sure",
      kind: "standing",
      cell: (member) =>
        "error" in member ? html`<span class="verdict bad">Failed</span>` : verdictBadge(member.result),
    },
  ];
  return section("overview", "Side by side", table(members, columns, { label: "Runs side by side", sortable: true }));
}

export function costsSection(plans: Plan[]): Content {
  if (plans.length === 0) return null;
  const parts = costParts(plans.map(({ costs }) => costs)).filter(({ of }) =>
    plans.some(({ costs }) => of(costs) !== 0),
  );
  const dearest = plans.reduce((most, plan) => Math.max(most, plan.totalCost), 0) || 1;
  const stack = (plan: Plan) =>
    html`<span class="stack">${parts.map(({ part, of }) => html`<span class="part-${part}" style="width:${((100 * of(plan.costs)) / dearest).toFixed(2)}%"></span>`)}</span>`;
  const columns: Column<Plan>[] = [
    { heading: "Plan", cell: (plan) => plan.name },
    amountColumn("Total", plans, (plan) => plan.totalCost, formatOf(plans)),
    { heading: "", cell: stack, kind: "picture" },
    ...parts.map(({ label, of }) => amountColumn(label, plans, (plan) => of(plan.costs), formatOf(plans))),
  ];
  return section("costs", "Where the cost goes", [
    legend(parts.map(({ part, label }) => [`part part-${part}`, label])),
    table(plans, columns, { label: "Cost parts of each plan", sortable: true }),
  ]);
}
