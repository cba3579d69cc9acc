import pLimit from "p-limit";

/** Does the work for every item, so that one failure holds up no other, and then throws the first. */
export async function everyOne<Item>(items: Item[], work: (item: Item) => Promise<unknown>, atOnce = 8): Promise<void> {
  const limit = pLimit(atOnce);
  const ends = await Promise.allSettled(items.map((item) => limit(() => work(item))));
  for (const end of ends) if (end.status === "rejected") throw end.reason;
}
