import { workbookOf } from "./strangers.js";

/** The files of made-up firms that keep workbooks, each with a network and figures of its own. */
export const XLSX_TRADES = {
  baustoffe: {
    "Netzplanung 2027.xlsx": workbookOf({
      Deckblatt: `Netzplanung 2027
Stand: 12.11.2026
Bearbeiter: Logistik`,
      Lagerstandorte: `Mögliche Lagerstandorte

Standort,PLZ,Umschlag max. (t/Jahr),Fixkosten (T€/Jahr)
Kassel,34117,5200,182
Erfurt,99084,4000,141.5
Würzburg,97070,4500,160
Hannover,30159,6000,215
Summe,,19700,698.5`,
      Absatz: `Absatzplanung

Kd.-Nr.,Kunde,Ist 2026 (t),Plan 2027 (t)
K200,Bau Meier,1580,1690
K201,Hoch & Tief Roth,1040,1220
K202,Schulz GmbH,810,930
K203,Krämer Bau,1070,1130
K204,Dach Lenz,1770,2000
K205,Weber KG,1220,1440`,
      Frachtsätze: `Frachtsätze in €/t

Kunde,Kassel,Erfurt,Würzburg,Hannover
Bau Meier,21.9,17.1,38.1,19.7
Hoch & Tief Roth,25.1,18.8,20.3,14.4
Schulz GmbH,19.6,9.8,40.2,26.1
Krämer Bau,27.2,13.9,9.3,38.7
Dach Lenz,23.7,14.7,13,15.5
Weber KG,28,10.4,38.3,11.1`,
    }),
  },
  fertilizantes: {
    "armazéns.xlsx": workbookOf({
      Planilha1: `Armazém,Porte,Capacidade (t/ano),Custo fixo anual (R$)
Rondonópolis,Pequeno,20000,480000
Rondonópolis,Médio,40000,660000
Rondonópolis,Grande,70000,1070000
Rio Verde,Pequeno,20000,470000
Rio Verde,Médio,40000,695000
Rio Verde,Grande,70000,1020000
Uberaba,Pequeno,20000,405000
Uberaba,Médio,40000,770000
Uberaba,Grande,70000,1120000`,
    }),
    "previsão de vendas.xlsx": workbookOf({
      Planilha1: `Município,UF,Volume (t)
Sorriso,MT,9800
Sinop,MT,11300
Jataí,GO,18900
Dourados,MS,12600
Unaí,MG,18800
Barreiras,BA,17300`,
    }),
    "tabela de fretes.xlsx": workbookOf({
      Planilha1: `Origem,Destino,Frete (R$/t),Prazo (dias)
Rondonópolis,Sorriso,142.5,1
Rondonópolis,Sinop,123,1
Rondonópolis,Jataí,107,4
Rondonópolis,Dourados,172,3
Rondonópolis,Unaí,53.5,3
Rondonópolis,Barreiras,135,2
Rio Verde,Sorriso,138,1
Rio Verde,Sinop,159,3
Rio Verde,Jataí,88,2
Rio Verde,Dourados,168.5,4
Rio Verde,Unaí,66,4
Rio Verde,Barreiras,102,4
Uberaba,Sorriso,82.5,2
Uberaba,Sinop,52,4
Uberaba,Jataí,126,1
Uberaba,Dourados,109,4
Uberaba,Unaí,45,3
Uberaba,Barreiras,162,2`,
    }),
  },
  cement: {
    "Depot Rationalisation.xlsx": workbookOf({
      Plants: `Sr. No.,Plant,Despatch Capacity (MT)
1,Chanderia Works,60000
2,Satna Works,50000`,
      Godowns: `Sr. No.,Godown,Capacity (MT p.a.),Fixed Cost (Rs. Lakh p.a.),Handling (Rs./MT)
1,Jaipur,45000,42,85
2,Indore,40000,36.5,70
3,Kanpur,50000,48,95
4,Bhopal,30000,27,60`,
      Markets: `Sr. No.,District,Offtake (MT)
1,Ajmer,17500
2,Kota,12500
3,Ujjain,9500
4,Jhansi,14000
5,Agra,15500
6,Sagar,10500`,
      "Primary Freight": `Plant,Godown,Mode,Freight (Rs./MT)
Chanderia Works,Jaipur,Rail,670
Chanderia Works,Indore,Road,550
Chanderia Works,Kanpur,Rail,450
Chanderia Works,Bhopal,Road,1020
Satna Works,Jaipur,Rail,730
Satna Works,Indore,Road,760
Satna Works,Kanpur,Rail,890
Satna Works,Bhopal,Road,1000`,
      "Secondary Freight": `Godown,District,Freight (Rs./MT)
Jaipur,Ajmer,810
Jaipur,Kota,340
Jaipur,Ujjain,630
Jaipur,Jhansi,720
Jaipur,Agra,800
Jaipur,Sagar,270
Indore,Ajmer,460
Indore,Kota,830
Indore,Ujjain,430
Indore,Jhansi,450
Indore,Agra,520
Indore,Sagar,680
Kanpur,Ajmer,410
Kanpur,Kota,650
Kanpur,Ujjain,780
Kanpur,Jhansi,340
Kanpur,Agra,460
Kanpur,Sagar,380
Bhopal,Ajmer,400
Bhopal,Kota,400
Bhopal,Ujjain,880
Bhopal,Jhansi,390
Bhopal,Agra,440
Bhopal,Sagar,680`,
    }),
  },
  refrescos: {
    "Red de CEDIS.xlsx": workbookOf({
      Hoja1: `Estudio de red de distribución

1. CEDIS candidatos
CEDIS,Renta mensual (MXN),Capacidad (tarimas/mes)
Toluca,480000,9000
Puebla,350000,7000
Querétaro,390000,6500
León,260000,5000

2. Demanda
Plaza,Tarimas/mes
CDMX,2850
Morelia,4000
Pachuca,1600
Veracruz,1950
Celaya,2200

3. Flete por tarima (MXN)
Origen / Destino,CDMX,Morelia,Pachuca,Veracruz,Celaya
Toluca,130,210,335,325,165
Puebla,245,225,235,135,95
Querétaro,95,205,245,275,150
León,195,220,250,270,190`,
      Unidades: `Tipo,Tarimas,Costo por km
Torton,12,24
Tráiler,26,33`,
    }),
  },
};
