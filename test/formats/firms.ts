import iconv from "iconv-lite";
import { workbookOf } from "./strangers.js";

// One made-up network, as made-up firms would keep it. Every folder has the same figures under its own ids and words.

export const CAPACITY = [900, 1400, 700, 1100];
export const FIXED = [5200, 7400, 3900, 6100];
export const DEMAND = [310, 450, 220, 380, 260, 190];
export const COST = [
  [2.5, 6, 7.5, 4, 9, 8],
  [5, 3, 4.5, 6, 5, 7],
  [8, 7, 2, 9, 3.5, 4],
  [4, 5.5, 8, 2, 7, 3],
];

const lines = (...rows) => `${rows.flat().join("\n")}\n`;
const sites = (row) => CAPACITY.map((capacity, at) => row(at, capacity, FIXED[at]));
const customers = (row) => DEMAND.map((demand, at) => row(at, demand));
const lanes = (row) => COST.flatMap((costs, site) => costs.map((cost, customer) => row(site, customer, cost)));
const bySite = (row) => COST.map((costs, site) => row(site, costs));
const byCustomer = (row) =>
  DEMAND.map((_, at) =>
    row(
      at,
      COST.map((costs) => costs[at]),
    ),
  );
const comma = (value) => String(value).replace(".", ",");
const dollars = (value) => `"$${value.toLocaleString("en-US", { minimumFractionDigits: 2 })}"`;

const US = ["Reno", "Dallas", "Columbus", "Allentown"];
const METROS = ["Seattle", "Phoenix", "Chicago", "Costa Mesa", "Atlanta", "Boston"];
const DE = ["Köln", "Kassel", "Nürnberg", "Bremen"];
const TOWNS = ["Leeds", "Bath", "Derby", "Hull", "Luton", "Ely"];

/** Each firm's files. */
export const FIRMS = {
  "a retailer's export from its ERP system": {
    "DC_MASTER.csv": lines(
      "DC_NBR,DC_NM,ST_CD,MAX_THRUPUT_CS,ANN_FXD_COST_AMT,ACTIVE_FLG",
      sites((at, capacity, fixed) => `${6001 + at},${US[at]},TX,${capacity},${fixed},Y`),
    ),
    "STORE_FCST.csv": lines(
      "STORE_NBR,STORE_NM,REGION,FCST_CS_QTY",
      customers((at, demand) => `${101 + at},${METROS[at]},${at % 2},${demand}`),
    ),
    "OB_LANE_RATES.csv": lines(
      "LANE_ID,ORIG_NBR,DEST_NBR,CARRIER,CPC_USD,TRANSIT_DAYS",
      lanes((s, c, cost) => `${s * 6 + c + 1},${6001 + s},${101 + c},ACME,${cost},${1 + (c % 3)}`),
    ),
    "CARRIERS.csv": lines("CARRIER,SCAC,FUEL_SURCHARGE_PCT", "ACME,ACME,12", "ZIP,ZIPX,9"),
  },
  "a German wholesaler": {
    "Lager.csv": iconv.encode(
      lines(
        "Standort;Bundesland;Kapazität (Paletten);Fixkosten (EUR)",
        sites((at, capacity, fixed) => `${DE[at]};NRW;${capacity};${fixed},00`),
      ),
      "windows-1252",
    ),
    "Kunden.csv": lines(
      "Kd-Nr.;Firma;PLZ;Absatz 2026",
      customers((at, demand) => `K${at + 10};Firma ${at} GmbH;${50667 + at};${demand}`),
    ),
    "Frachtsätze.csv": lines(
      "von;nach;EUR je Palette",
      lanes((s, c, cost) => `${DE[s]};K${c + 10};${comma(cost)}`),
    ),
  },
  "a consultant's workbook": {
    "Network study v7 FINAL.xlsx": workbookOf({
      Cover: "Project Heron\nPrepared for the steering group\nVersion,7",
      "1. Facilities": lines(
        "Candidate facilities",
        "Source: property team",
        "",
        ",Facility,Type,Max volume,Run cost",
        ",,,units p.a.,£ p.a.",
        sites((at, capacity, fixed) => `,${US[at]},Shed,${capacity},${fixed}`),
        ",Total,,4100,22600",
      ),
      "2. Demand": lines(
        "Demand by delivery area",
        "",
        ",Delivery area,Volume",
        ",,units p.a.",
        customers((at, demand) => `,${TOWNS[at]},${demand}`),
        ",Total,1810",
      ),
      "3. Transport": lines(
        "Transport cost (£ per unit)",
        "",
        ",,To",
        `,From,${TOWNS}`,
        bySite((at, costs) => `,${US[at]},${costs}`),
      ),
      "Change log": "Date,Who,What\n2026-01-05,AB,New rates",
    }),
  },
  "a data scientist's frames": {
    "facilities.csv": lines(
      ",facility_id,open_cost_annual,max_units",
      sites((at, capacity, fixed) => `${at},${at},${fixed}.0,${capacity}`),
    ),
    "demand_points.csv": lines(
      ",point_id,weight",
      customers((at, demand) => `${at},${at},${demand}`),
    ),
    "od_costs.csv": lines(
      ",facility_id,point_id,c_ij",
      lanes((s, c, cost) => `${s * 6 + c},${s},${c},${cost}`),
    ),
  },
  "a student's spreadsheet model": {
    "hw4.xlsx": workbookOf({
      Sheet1: lines(
        "Plant location problem",
        "",
        "Inputs - costs and capacities",
        `Supply region,${METROS},Fixed Cost ($),Capacity`,
        bySite((at, costs) => `${US[at]},${costs},${FIXED[at]},${CAPACITY[at]}`),
        `Demand,${DEMAND}`,
        "",
        "Decision variables",
        `Supply region,${METROS},Open?`,
        US.map((id) => `${id},0,0,0,0,0,0,0`),
        "",
        "Objective",
        "Total cost,0",
      ),
    }),
  },
  "a Brazilian cement maker": {
    "fabricas.csv": lines(
      "Fábrica;Capacidade (t/mês);Custo fixo (R$/mês)",
      sites((at, capacity, fixed) => `F-${at};${capacity};${fixed}`),
    ),
    "clientes.csv": lines(
      "Município;UF;Demanda (t/mês)",
      customers((at, demand) => `${TOWNS[at]};SP;${demand}`),
    ),
    "frete.csv": lines(
      "R$/t;F-0;F-1;F-2;F-3",
      byCustomer((at, costs) => `${TOWNS[at]};${costs.map(comma).join(";")}`),
    ),
  },
  "a food bank with a workbook from each office": {
    "Hub list.xlsx": workbookOf({
      Sheet1: lines(
        "Hub,Address,Manager,Boxes it can handle",
        sites((at, capacity) => `${US[at]},${at + 4} Main St,Pat,${capacity}`),
      ),
    }),
    "Budget 2027.xlsx": workbookOf({
      Rent: lines(
        "Hub,Yearly rent",
        sites((at, _, fixed) => `${US[at].toUpperCase()},${fixed}`),
      ),
      Payroll: "Role,Salary\nDriver,31000\nPacker,27000",
    }),
    "Pantries.xlsx": workbookOf({
      Sheet1: lines(
        "Pantry,Opening days,Boxes needed",
        customers((at, demand) => `${TOWNS[at]},Mon Wed,${demand}`),
      ),
    }),
    "Delivery quotes.xlsx": workbookOf({
      Sheet1: lines(
        `Pantry,${US}`,
        byCustomer((at, costs) => `${TOWNS[at]},${costs}`),
      ),
    }),
  },
  "a haulier that keeps mileages": {
    "depots.csv": lines(
      "Depot Ref,Depot,Postcode,Pallet Limit,Standing Charge",
      sites((at, capacity, fixed) => `D${at},${US[at]},LS${at} 4AB,${capacity},£${fixed}`),
    ),
    "drops.csv": lines(
      "Account,Town,Pallets",
      customers((at, demand) => `AC${at},${TOWNS[at]},${demand}`),
    ),
    "mileage chart.csv": lines(
      `,${TOWNS}`,
      bySite((at, costs) => `${US[at]},${costs.map((cost) => cost * 20)}`),
    ),
    "assumptions.csv": lines("Assumption,Figure", "Haulage £ per pallet per mile,0.05", "Working days,250"),
    "vehicles.csv": lines("Vehicle,Pallet Limit,Standing Charge", "Rigid,14,£90", "Artic,26,£140"),
  },
  "a modelling tool's tables": {
    "Sites.csv": lines(
      "Name,Type,Status,FixedOperatingCost,ThroughputCapacity,Notes",
      sites((at, capacity, fixed) => `DC_${US[at]},Potential Facility,Consider,${fixed},${capacity},`),
    ),
    "Customers.csv": lines(
      "Name,City,Country",
      customers((at) => `CZ_${at},${METROS[at]},US`),
    ),
    "CustomerDemand.csv": lines(
      "CustomerName,ProductName,PeriodName,Quantity",
      customers((at, demand) => `CZ_${at},Widget,2027,${demand}`),
    ),
    "TransportationPolicies.csv": lines(
      "OriginName,DestinationName,ProductName,ModeName,UnitCost",
      lanes((s, c, cost) => `DC_${US[s]},CZ_${c},Widget,LTL,${cost}`),
    ),
    "Products.csv": lines("ProductName,UnitValue,UnitWeight", "Widget,40,2"),
  },
  "a finance team's files, one for each figure": {
    "supply limits.csv": lines(
      "Mill,FY27",
      sites((at, capacity) => `${US[at]},"${capacity.toLocaleString("en-US")}"`),
    ),
    "overheads.csv": lines(
      "Mill,FY27",
      sites((at, _, fixed) => `${US[at]},${dollars(fixed)}`),
    ),
    "order book.csv": lines(
      "Buyer,FY27",
      customers((at, demand) => `${METROS[at]},${demand}`),
    ),
    "landed cost per ton.csv": lines(
      `Mill \\ Buyer,${METROS}`,
      bySite((at, costs) => `${US[at]},${costs.map(dollars)}`),
    ),
    "fx.csv": lines("Currency,Rate", "EUR,1.08", "CAD,0.74"),
  },
  "a French dairy": {
    "entrepôts.csv": lines(
      "Code;Entrepôt;Capacité maximale;Charges annuelles (€)",
      sites((at, capacity, fixed) => `E${at};${DE[at]};${capacity};${fixed}`),
    ),
    "magasins.csv": lines(
      "Code;Enseigne;Besoin annuel",
      customers((at, demand) => `M${at};Super ${at % 2};${demand}`),
    ),
    "tarifs.csv": lines(
      "Départ;Arrivée;Délai (j);Tarif unitaire",
      lanes((s, c, cost) => `E${s};M${c};${1 + (c % 2)};${comma(cost)}`),
    ),
  },
  "a modeller's parameter files": {
    "a.csv": lines(
      "i,supply",
      sites((at, capacity) => `i${at},${capacity}`),
    ),
    "b.csv": lines(
      "j,demand",
      customers((at, demand) => `j${at},${demand}`),
    ),
    "f.csv": lines(
      "i,fixed",
      sites((at, _, fixed) => `i${at},${fixed}`),
    ),
    "c.csv": lines(
      `,${customers((at) => `j${at}`)}`,
      bySite((at, costs) => `i${at},${costs}`),
    ),
  },
  "a hospital group": {
    "sterilisation_units.csv": lines(
      "unit_code,unit_name,trays_per_day_max,staff_fte,cost_per_day_gbp",
      sites((at, capacity, fixed) => `SU${at},${US[at]},${capacity},${12 + at},${fixed}`),
    ),
    "hospitals.csv": lines(
      "ods_code,hospital,beds,trays_per_day",
      customers((at, demand) => `RX${at},${TOWNS[at]} General,${400 + 9 * at},${demand}`),
    ),
    "courier_prices.csv": lines(
      "hospital,unit,gbp_per_tray,minutes",
      lanes((s, c, cost) => `RX${c},SU${s},${cost},${20 + s + c}`),
    ),
  },
  "a pivot table of rates": {
    "network.xlsx": workbookOf({
      WH: lines(
        "WH,Cap.,Fix. costs",
        sites((at, capacity, fixed) => `${US[at]},${capacity},${fixed}`),
      ),
      Sales: lines(
        "Row Labels,Sum of Qty",
        customers((at, demand) => `${METROS[at]},${demand}`),
        "Grand Total,1810",
      ),
      Pivot: lines(
        "Average of Rate,Column Labels",
        `Row Labels,${METROS},Grand Total`,
        bySite((at, costs) => `${US[at]},${costs},5.1`),
        "Grand Total,4.9,5.4,5.5,5.3,6.1,5.5,5.4",
      ),
    }),
  },
  "a grain cooperative": {
    "elevators.csv": lines(
      "Elevator,County,Storage (bu),Annual upkeep",
      sites((at, capacity, fixed) => `${US[at]},Polk,${capacity},${dollars(fixed)}`),
    ),
    "farms.csv": lines(
      "Farm,Acres,Harvest (bu)",
      customers((at, demand) => `${TOWNS[at]},${90 + at},${demand}`),
    ),
    "trucking.csv": lines(
      "Farm,Elevator,$/bu",
      lanes((s, c, cost) => `${TOWNS[c]},${US[s]},${cost}`),
    ),
  },
  "a Japanese maker": {
    "倉庫.csv": lines(
      "倉庫,容量,固定費",
      sites((at, capacity, fixed) => `倉庫${at},${capacity},${fixed}`),
    ),
    "顧客.csv": lines(
      "顧客,需要",
      customers((at, demand) => `顧客${at},${demand}`),
    ),
    "輸送費.csv": lines(
      `,${customers((at) => `顧客${at}`)}`,
      bySite((at, costs) => `倉庫${at},${costs}`),
    ),
  },
  "a start-up's database dump": {
    "public.fulfilment_centers.csv": lines(
      "id,created_at,slug,monthly_order_capacity,monthly_rent_usd,is_active",
      sites((at, capacity, fixed) => `${at + 1},2025-01-0${at + 1},${US[at].toLowerCase()},${capacity},${fixed},t`),
    ),
    "public.zones.csv": lines(
      "id,created_at,label,avg_monthly_orders",
      customers((at, demand) => `${at + 1},2025-02-01,${METROS[at]},${demand}`),
    ),
    "public.shipping_rates.csv": lines(
      "id,zone_id,fulfilment_center_id,price_usd,eta_days",
      lanes((s, c, cost) => `${s * 6 + c + 1},${c + 1},${s + 1},${cost},${1 + (s % 3)}`),
    ),
    "public.users.csv": lines("id,email,role", "1,a@example.org,admin", "2,b@example.org,ops", "3,c@example.org,ops"),
  },
  "a textbook's exercise": {
    "table 4-2.csv": lines(
      "TABLE 4-2 Shipping cost per unit",
      `,${customers((at) => `Region ${at + 1}`)},Monthly fixed cost,Units available`,
      bySite((at, costs) => `Plant ${at + 1},${costs},${FIXED[at]},${CAPACITY[at]}`),
      `Units required,${DEMAND},,`,
    ),
  },
  "a third-party logistics bid": {
    "RFQ.xlsx": workbookOf({
      Instructions: "Fill in the yellow cells\nReturn by Friday",
      "Bid - Storage": lines(
        "Bidder site,Committed throughput,Management fee (annual),Contract term (yrs)",
        sites((at, capacity, fixed) => `${US[at]},${capacity},${fixed},3`),
      ),
      "Bid - Outbound": lines(
        "Lane #,Origin city,Origin state,Destination city,Destination state,Annual volume,Bid rate per unit",
        lanes((s, c, cost) => `${s * 6 + c + 1},${US[s]},XX,${METROS[c]},YY,${DEMAND[c]},${cost}`),
      ),
    }),
  },
  "a Spanish recycler": {
    "datos.xlsx": workbookOf({
      Plantas: lines(`Planta,${DE}`, `Capacidad,${CAPACITY}`, `Coste fijo,${FIXED}`),
      Municipios: lines(
        "Municipio,Habitantes,Toneladas/año",
        customers((at, demand) => `${TOWNS[at]},${demand * 7 + at},${demand}`),
      ),
      Costes: lines(
        `€/t,${DE}`,
        byCustomer((at, costs) => `${TOWNS[at]},${costs}`),
      ),
    }),
  },
};
