import { MAX_NUMBER_LENGTH } from '../../engine/plugin.js';
import { badValue } from '../errors.js';
import { fromLocalDigits } from './locale.js';
import type { Affixes, NumberFormat } from './number-pattern.js';
import { formatNumber } from './numbers.js';

interface NumberParts {
  /** Digits only, without the separators of their groups. */
  readonly whole: string;
  readonly fraction: string;
  readonly exponent: string | undefined;
}

/** Reads the number at the start of `source`. As in Java, what follows it is ignored. */
export function parseFormattedNumber(source: string, format: NumberFormat, integerOnly: boolean): number | bigint {
  const text = asTyped(fromLocalDigits(source.slice(0, MAX_NUMBER_LENGTH), format.locale));
  const asPositive = readBetween(text, format.positive, format);
  const asNegative = readBetween(text, format.negative, format);
  // Where both fit, the longer affixes win.
  const isNegative = asNegative && (!asPositive || format.negative.join('').length > format.positive.join('').length);
  const { whole, fraction, exponent } =
    (isNegative ? asNegative : asPositive) ?? badValue(source, `a number such as ${formatNumber(1234.5, format)}`);

  const signed = isNegative ? `-${whole}` : whole;
  const isWhole = exponent === undefined && (integerOnly || !/[1-9]/.test(fraction));
  if (isWhole && format.multiplier === 1 && !Number.isSafeInteger(Number(signed))) return BigInt(signed);
  const value = Number(isWhole ? signed : `${signed}.${fraction}e${exponent ?? 0}`) / format.multiplier;
  return integerOnly ? Math.trunc(value) : value;
}

/** Nobody types the no-break spaces and the minus sign that locales print. */
function asTyped(text: string): string {
  return text.replace(/[\u00a0\u202f]/g, ' ').replaceAll('−', '-');
}

function readBetween(text: string, [prefix, suffix]: Affixes, format: NumberFormat): NumberParts | undefined {
  if (!text.startsWith(asTyped(prefix))) return undefined;
  const groupedDigits = `(?:\\d|[${asTyped(format.group)}](?=\\d))*`;
  const number = new RegExp(`^(${groupedDigits})(?:[${format.decimal}](\\d*))?(?:E(-?\\d+))?`);
  const [written = '', grouped = '', fraction = '', exponent] = number.exec(text.slice(prefix.length)) ?? [];
  if (grouped + fraction === '' || !text.startsWith(asTyped(suffix), prefix.length + written.length)) return undefined;
  return { whole: grouped.replace(/\D/g, '') || '0', fraction, exponent };
}
