import type { InboundFlow } from "../model/result/result.js";
import { detourReason, isDetour } from "./assignment-words.js";
import { type CsvColumns, csv } from "./csv.js";
import {
  type CustomerFlow,
  capacityValueOf,
  changesBySite,
  changesBySource,
  type Facility,
  type Figures,
  meanDistance,
  siteCost,
  utilisation,
} from "./figures.js";

const COORDINATES: CsvColumns<Facility> = {
  lat: (place) => place.lat,
  lon: (place) => place.lon,
  x: (place) => place.x,
  y: (place) => place.y,
};

const AMOUNTS: CsvColumns<CustomerFlow | InboundFlow> = {
  quantity: (flow) => flow.quantity,
  unit_cost: (flow) => flow.unitCost,
  shipping_cost: (flow) => flow.quantity * flow.unitCost,
  distance: (flow) => flow.distance,
};

function stateColumns({ result }: Figures, changes: Map<string, string>): CsvColumns<Facility> {
  return {
    name: (site) => site.name,
    open: (site) => (result.totalCost === null ? null : site.open ? "yes" : "no"),
    status: (site) => site.status ?? "candidate",
    change: (site) => changes.get(site.id),
    capacity: (site) => site.capacity,
    load: (site) => site.load,
    utilisation,
  };
}

export function sitesCsv(figures: Figures): string {
  const { result, flowsFrom } = figures;
  return csv(result.sites, {
    site: (site) => site.id,
    ...stateColumns(figures, changesBySite(result)),
    customers: (site) => flowsFrom.get(site.id)?.length ?? 0,
    mean_distance: (site) => meanDistance(flowsFrom.get(site.id) ?? []),
    fixed_cost: (site) => site.costs.fixed,
    shipping_cost: (site) => site.costs.shipping,
    handling_cost: (site) => site.costs.handling,
    change_cost: (site) => site.costs.change,
    total_cost: siteCost,
    capacity_value: (site) => capacityValueOf(result, site),
    ...COORDINATES,
    ...(result.sites.some(({ size }) => size !== undefined) && { size: (site) => site.size }),
    ...(result.sites.some(({ minLoad }) => minLoad) && { min_load: (site) => site.minLoad }),
  });
}

export function sourcesCsv(figures: Figures): string {
  return csv([...figures.sources.values()], {
    source: (source) => source.id,
    ...stateColumns(figures, changesBySource(figures.result)),
    fixed_cost: (source) => source.costs.fixed,
    shipping_cost: (source) => source.costs.shipping,
    handling_cost: (source) => source.costs.handling,
    total_cost: siteCost,
    ...COORDINATES,
  });
}

/** The last columns of a table of flows into customers. Those on a cheaper site come only when a row has one. */
function customerColumns(figures: Figures, flows: CustomerFlow[]): CsvColumns<CustomerFlow> {
  return {
    customer_name: (flow) => figures.customers.get(flow.customer)?.name,
    ...(flows.some(isDetour) && {
      cheapest_site: (flow) => flow.cheaper?.site,
      extra_unit_cost: (flow) => flow.cheaper?.extraCost,
      reason: (flow) => (isDetour(flow) ? detourReason(figures, flow) : null),
    }),
  };
}

export function flowsCsv(figures: Figures): string {
  const { flows } = figures.result;
  return csv(flows, {
    site: (flow) => flow.site,
    customer: (flow) => flow.customer,
    ...AMOUNTS,
    site_name: (flow) => figures.sites.get(flow.site)?.name,
    ...customerColumns(figures, flows),
  });
}

export function inboundCsv({ result, sources, sites }: Figures): string {
  return csv(result.inboundFlows ?? [], {
    source: (flow) => flow.source,
    site: (flow) => flow.site,
    ...AMOUNTS,
    source_name: (flow) => sources.get(flow.source)?.name,
    site_name: (flow) => sites.get(flow.site)?.name,
  });
}

export function directCsv(figures: Figures): string {
  const { directFlows = [] } = figures.result;
  return csv(directFlows, {
    source: (flow) => flow.source,
    customer: (flow) => flow.customer,
    ...AMOUNTS,
    source_name: (flow) => figures.sources.get(flow.source)?.name,
    ...customerColumns(figures, directFlows),
  });
}
