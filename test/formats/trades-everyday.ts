import { workbookOf } from "./strangers.js";

/** Made-up folders in the manner of exports, blog posts and home-made sheets. */
export const EVERYDAY_TRADES = {
  "erp-export": {
    "ZSD_FORECAST_20260114.csv": `Ship-To Party;Quarter;Forecast Qty;UoM
0000100010;2026-Q1;521;PAL
0000100010;2026-Q2;415;PAL
0000100010;2026-Q3;335;PAL
0000100010;2026-Q4;314;PAL
0000100020;2026-Q1;391;PAL
0000100020;2026-Q2;384;PAL
0000100020;2026-Q3;586;PAL
0000100020;2026-Q4;683;PAL
0000100030;2026-Q1;255;PAL
0000100030;2026-Q2;238;PAL
0000100030;2026-Q3;614;PAL
0000100030;2026-Q4;273;PAL
0000100040;2026-Q1;206;PAL
0000100040;2026-Q2;233;PAL
0000100040;2026-Q3;265;PAL
0000100040;2026-Q4;432;PAL
0000100050;2026-Q1;640;PAL
0000100050;2026-Q2;604;PAL
0000100050;2026-Q3;470;PAL
0000100050;2026-Q4;678;PAL
0000100060;2026-Q1;571;PAL
0000100060;2026-Q2;338;PAL
0000100060;2026-Q3;201;PAL
0000100060;2026-Q4;249;PAL`,
    "ZSD_PLANT_MASTER_20260114.csv": `Plant;Name 1;CoCd;Annual Fixed Costs;Crcy;Max Throughput p.a.;UoM
1010;DC Hamburg;1000;81.000,00;EUR;5700;PAL
1020;DC Kassel;1000;81.000,00;EUR;4500;PAL
1030;DC Leipzig;1000;88.000,00;EUR;5700;PAL
1040;DC Ulm;1000;70.000,00;EUR;5900;PAL`,
    "ZTM_FREIGHT_COND_20260114.csv": `Plant;Ship-To Party;Amount;Crcy;per;UoM;Valid To
1010;0000100010;12,50;EUR;1;PAL;31.12.9999
1010;0000100020;8,89;EUR;1;PAL;31.12.9999
1010;0000100030;22,28;EUR;1;PAL;31.12.9999
1010;0000100050;27,77;EUR;1;PAL;31.12.9999
1010;0000100060;18,41;EUR;1;PAL;31.12.9999
1020;0000100010;5,12;EUR;1;PAL;31.12.9999
1020;0000100020;25,12;EUR;1;PAL;31.12.9999
1020;0000100040;8,99;EUR;1;PAL;31.12.9999
1020;0000100050;11,15;EUR;1;PAL;31.12.9999
1020;0000100060;26,65;EUR;1;PAL;31.12.9999
1030;0000100010;13,56;EUR;1;PAL;31.12.9999
1030;0000100030;6,51;EUR;1;PAL;31.12.9999
1030;0000100040;24,19;EUR;1;PAL;31.12.9999
1030;0000100050;15,11;EUR;1;PAL;31.12.9999
1030;0000100060;20,68;EUR;1;PAL;31.12.9999
1040;0000100020;28,31;EUR;1;PAL;31.12.9999
1040;0000100030;26,34;EUR;1;PAL;31.12.9999
1040;0000100040;26,87;EUR;1;PAL;31.12.9999
1040;0000100050;5,00;EUR;1;PAL;31.12.9999
1040;0000100060;12,78;EUR;1;PAL;31.12.9999`,
  },
  "map-layers": {
    "candidate_depots.csv": `fid,depot_name,lat,lng,annual_rent,capacity_tonnes
1,Leeds,53.8,-1.55,20000,1200
2,Daventry,52.26,-1.16,15000,1200
3,Bristol,51.45,-2.59,11000,1400
4,Dartford,51.45,0.22,15000,1500`,
    "params.csv": `parameter,value
cost_per_tonne_km,0.18
avg_speed_kmh,65`,
    "stores.csv": `fid,store_name,lat,lng,tonnes_per_year
1,York,53.96,-1.08,209
2,Cardiff,51.48,-3.18,293
3,Norwich,52.63,1.3,541
4,Oxford,51.75,-1.26,501
5,Brighton,50.82,-0.14,472
6,Chester,53.19,-2.89,299`,
  },
  "two-stage": {
    "arcs.csv": `from,to,cost
F1,DC1,7
F1,DC2,6
F1,DC3,3
F1,DC4,4
F2,DC1,8
F2,DC2,5
F2,DC3,1
F2,DC4,3
DC1,R1,10
DC1,R2,9
DC1,R3,3
DC1,R4,2
DC1,R5,11
DC2,R1,6
DC2,R2,5
DC2,R3,3
DC2,R4,4
DC2,R5,4
DC3,R1,4
DC3,R2,3
DC3,R3,12
DC3,R4,11
DC3,R5,11
DC4,R1,2
DC4,R2,12
DC4,R3,6
DC4,R4,4
DC4,R5,10`,
    "dcs.csv": `dc,opening_cost,throughput
DC1,1100,440
DC2,1300,430
DC3,1100,390
DC4,900,450`,
    "plants.csv": `plant,supply
F1,500
F2,450`,
    "retailers.csv": `retailer,demand
R1,143
R2,146
R3,131
R4,144
R5,90`,
  },
  "low-and-high": {
    "capacity.xlsx": workbookOf({
      Sheet1: `,Low,High
USA,500,1500
Germany,500,1500
Japan,500,1500
Brazil,500,1500
India,500,1500`,
    }),
    "demand.xlsx": workbookOf({
      Sheet1: `Market,Demand
USA,330
Germany,680
Japan,380
Brazil,830
India,420`,
    }),
    "fixed_cost.xlsx": workbookOf({
      Sheet1: `,Low,High
USA,5500,8250
Germany,6000,9000
Japan,3700,5550
Brazil,5100,7650
India,2900,4350`,
    }),
    "variable_costs.xlsx": workbookOf({
      Sheet1: `,USA,Germany,Japan,Brazil,India
USA,8,19,11,18,24
Germany,25,8,23,22,14
Japan,12,14,6,22,10
Brazil,17,16,20,5,15
India,20,14,15,16,6`,
    }),
  },
  kitchens: {
    "New kitchen options - Sheet1.csv": `Delivery cost per tray,Northside,Airport Rd,Old Mill,Trays needed per month
Corner Cafe,$1.20,$2.73,$3.23,380
Hill School,$2.82,$3.48,$1.55,330
Grand Hotel,$1.63,$3.03,$4.08,250
Deli 21,$1.68,$2.16,$2.27,360
St Anne Hospital,$2.01,$1.08,$2.10,340
,,,,
Rent per month,"$1,600.00","$1,900.00","$2,800.00",
Max trays per month,700,800,800,`,
  },
};
