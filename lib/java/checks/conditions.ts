import { constant, join, knownText, type CheckedApp, type Expression } from '../../engine/plugin.js';

/** EL reads any text but "true" as false, and does not complain. The text "false" is taken to be meant. */
export function isTextThatIsNeverTrue(value: Expression, app: CheckedApp): boolean {
  const text = knownText(value)?.toLowerCase();
  if (text !== undefined) return text !== 'true' && text !== 'false';
  return value.kind === 'join' && !app.mayGive(join(value.parts.map(inLowerCase)), 'true');
}

function inLowerCase(part: Expression): Expression {
  const text = knownText(part);
  return text === undefined ? part : constant(text.toLowerCase());
}
