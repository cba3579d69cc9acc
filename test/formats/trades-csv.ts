import iconv from "iconv-lite";

const ansi = (text) => iconv.encode(text, "windows-1252");

/** The files of made-up firms that keep CSV tables, each with a network and figures of its own. */
export const CSV_TRADES = {
  "beer-wholesaler": {
    "Warehouse Options.csv": `WH Code,Location,Sq Ft,Max Cases/Yr,Annual Rent,Annual Labor
DEN,Denver,20000,"90,000","$84,000","$120,000"
COS,Colorado Springs,26500,"60,000","$52,000","$61,000"
FTC,Fort Collins,26000,"55,000","$49,500","$98,000"
GJT,Grand Junction,12000,"40,000","$31,000","$44,000"`,
    "Accounts.csv": `Acct #,Account Name,Sales Rep,Cases Sold
10410,Aspen Liquor Mart,Kim,8000
10417,Peak Spirits,Lou,18700
10424,Big Bear Wine,Kim,11750
10431,Corner Tap,Lou,12350
10438,Mesa Market,Kim,22000
10445,Summit Beverage,Lou,13900
10452,Foothills Grocer,Kim,18900`,
    "Freight Quotes.csv": `Origin WH,Ship-To Acct,Miles,$/Case
DEN,10410,223,$2.85
DEN,10417,237,$3.01
DEN,10424,65,$1.11
DEN,10431,179,$2.37
DEN,10438,260,$3.26
DEN,10445,30,$0.73
DEN,10452,190,$2.49
COS,10410,48,$0.93
COS,10417,167,$2.24
COS,10424,46,$0.91
COS,10431,271,$3.38
COS,10438,32,$0.75
COS,10445,217,$2.79
COS,10452,31,$0.74
FTC,10410,276,$3.44
FTC,10417,90,$1.39
FTC,10424,164,$2.20
FTC,10431,94,$1.43
FTC,10438,208,$2.69
FTC,10445,51,$0.96
FTC,10452,11,$0.52
GJT,10410,104,$1.54
GJT,10417,25,$0.68
GJT,10424,160,$2.16
GJT,10431,254,$3.19
GJT,10438,53,$0.98
GJT,10445,173,$2.30
GJT,10452,218,$2.80`,
    "Fleet.csv": `Truck,Home WH,Capacity (cases),Lease Cost
T1,DEN,900,14000
T2,DEN,900,14000
T3,COS,600,11000`,
  },
  laiterie: {
    "plateformes.csv": ansi(`Plateforme;Latitude;Longitude;Tonnage maxi;Charges fixes annuelles (€)
Rennes;48,11;-1,68;9000;120 000
Le Mans;48,01;0,2;7000;95 000
Nantes;47,22;-1,55;8000;110 000
Caen;49,18;-0,37;6000;88 000`),
    "magasins.csv": ansi(`Magasin;Enseigne;Latitude;Longitude;Tonnage livré
Brest;Frais+;48,39;-4,49;1790
Angers;Marché Ouest;47,47;-0,55;2480
Tours;Frais+;47,39;0,69;2290
Rouen;Marché Ouest;49,44;1,1;1540
Vannes;Frais+;47,66;-2,76;1200
Laval;Marché Ouest;48,07;-0,77;2250
Évreux;Frais+;49,02;1,15;2680`),
    "hypothèses.csv": ansi(`Hypothèse;Valeur;Unité
Coût de transport;0,14;€/t.km
Coefficient de détour routier;1,25;
Inflation;2;%`),
  },
  piekarnia: {
    "magazyny.csv": `\ufeffMagazyn;Przepustowość [palety/rok];Koszt stały [zł/rok]
Łódź;5000;310000
Radom;4200;240000
Płock;3000;190000
Kielce;3600;205000`,
    "odbiorcy.csv": `\ufeffOdbiorca;I kw.;II kw.;III kw.;IV kw.;Razem
Warszawa;205;225;355;390;1175
Lublin;310;335;355;200;1200
Toruń;215;220;360;290;1085
Kraków;215;255;460;465;1395
Kalisz;350;305;245;355;1255
Siedlce;450;325;410;355;1540`,
    "odległości.csv": `\ufeffkm;Warszawa;Lublin;Toruń;Kraków;Kalisz;Siedlce
Łódź;97;140;93;174;166;236
Radom;226;74;300;140;156;301
Płock;243;294;258;234;261;128
Kielce;236;289;143;81;120;317`,
    "parametry.csv": `\ufeffParametr;Wartość
Stawka za paletę i km [zł];0,45`,
  },
  shokuhin: {
    "物流拠点.csv": `\ufeff拠点名,年間固定費(万円),処理能力(ケース)
埼玉,2400,120000
厚木,1900,90000
小牧,1650,100000
茨木,2100,110000`,
    "納品先.csv": `\ufeff納品先,年間需要(ケース)
東京,47000
横浜,47000
静岡,29000
名古屋,46000
京都,30000
大阪,49000`,
    "運賃表.csv": `\ufeff発地,着地,運賃(円/ケース)
埼玉,東京,350
埼玉,横浜,195
埼玉,静岡,155
埼玉,名古屋,325
埼玉,京都,195
埼玉,大阪,75
厚木,東京,420
厚木,横浜,185
厚木,静岡,310
厚木,名古屋,190
厚木,京都,280
厚木,大阪,100
小牧,東京,90
小牧,横浜,325
小牧,静岡,165
小牧,名古屋,95
小牧,京都,345
小牧,大阪,355
茨木,東京,405
茨木,横浜,90
茨木,静岡,385
茨木,名古屋,195
茨木,京都,395
茨木,大阪,185`,
  },
  "linen-service": {
    "laundries.csv": `Laundry,Throughput limit (kg/week),Overheads (£/year),Manager
Leeds,30000,260000,Patel
Derby,24000,215000,Hughes
Preston,20000,170000,Shaw`,
    "hospitals.csv": `Hospital,Beds,Linen (kg/week)
St Anne,620,6400
Royal North,660,7700
Moorside,280,5700
Valley General,800,8800
Kingsway,560,4200
Eastfield,200,7600`,
    "haulage.csv": `Pence per kg,Leeds,Derby,Preston
St Anne,5,5.5,17.5
Royal North,10.5,15.5,13
Moorside,15,11,10.5
Valley General,5.5,7.5,n/a
Kingsway,18.5,n/a,7.5
Eastfield,n/a,18,8`,
  },
  veevoer: {
    "export_vestigingen.csv": `Vestiging;Plaats;Capaciteit (ton);Vaste kosten (EUR)
NL10;Zwolle;2600;41000
NL20;Veghel;1900;28500
NL30;Lochem;2200;36000
BE10;Gent;1500;22000`,
    "export_orderregels.csv": `Ordernr;Debiteur;Artikelgroep;Hoeveelheid (ton)
450001;00007110;Rundvee;285
450002;00007110;Varkens;235
450003;00007113;Rundvee;335
450004;00007113;Varkens;295
450005;00007113;Pluimvee;170
450006;00007116;Rundvee;150
450007;00007116;Varkens;355
450008;00007119;Rundvee;370
450009;00007119;Varkens;315
450010;00007119;Pluimvee;340
450011;00007122;Rundvee;380
450012;00007122;Varkens;305
450013;00007125;Rundvee;190
450014;00007125;Varkens;305
450015;00007125;Pluimvee;405`,
    "export_tarieven.csv": `Van;Naar;Vracht (EUR/ton);Tol (EUR/ton)
NL10;00007110;10,8;2,25
NL10;00007113;16,75;0
NL10;00007116;14,2;1,75
NL10;00007119;24,95;0,25
NL10;00007122;14,05;2
NL10;00007125;18,15;0,25
NL20;00007110;9,8;1,25
NL20;00007113;14,05;0,75
NL20;00007116;23;2,25
NL20;00007119;26,75;0,5
NL20;00007122;10,25;1,5
NL20;00007125;25,75;2,5
NL30;00007110;26;0,75
NL30;00007113;24,8;1
NL30;00007116;14,2;0,25
NL30;00007119;17,05;0,5
NL30;00007122;11,65;0,75
NL30;00007125;10,55;2,25
BE10;00007110;14,3;0
BE10;00007113;21,2;0,25
BE10;00007116;23,1;2
BE10;00007119;22,8;1
BE10;00007122;9,8;1,5
BE10;00007125;7,55;0,5`,
  },
};
