import { words } from '../../engine/plugin.js';

export const NO_CURRENCY = 'XXX';

/** ISO 4217 codes that begin with the code of their country. */
const NATIONAL = words(`
  AED AFN ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CLP CNY COP
  CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR IQD
  IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR
  MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK
  SGD SHP SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST YER ZAR
  ZMW ZWG
`);

/** The countries that use a currency which is not named after them. */
const SHARED: Readonly<Record<string, string>> = {
  EUR: 'AD AT AX BE BG BL CY DE EE ES FI FR GF GP GR HR IE IT LT LU LV MC ME MF MQ MT NL PM PT RE SI SK SM TF VA XK YT',
  USD: 'AS BQ EC FM GU IO MH MP PR PW SV TC TL UM VG VI',
  XOF: 'BF BJ CI GW ML NE SN TG',
  XAF: 'CF CG CM GA GQ TD',
  XCD: 'AG AI DM GD KN LC MS VC',
  XCG: 'CW SX',
  XPF: 'NC PF WF',
  AUD: 'CC CX KI NF NR TV',
  NZD: 'CK NU PN TK',
  GBP: 'GG IM JE',
  DKK: 'FO GL',
  CHF: 'LI',
  ILS: 'PS',
  MAD: 'EH',
  NOK: 'SJ',
};

/** The currency of a country, which Intl does not tell. */
export function currencyOf(region: string): string {
  if (region === '') return NO_CURRENCY;
  const [shared] = Object.entries(SHARED).find(([, regions]) => regions.includes(region)) ?? [];
  return shared ?? NATIONAL.find((code) => code.startsWith(region)) ?? NO_CURRENCY;
}
