import { spellSetting } from '../../engine/definitions/spelling.js';
import type { Position } from '../../engine/model/position.js';
import { nearestName } from '../../engine/model/suggest.js';
import { isComputed } from '../graph/computed.js';
import type { AppGraph } from '../graph/index.js';
import type { Finding } from './findings.js';

/** The attributes that a page's templates are given, and that nothing reads in any page. */
export function* unreadAttributes({ facts, definitions }: AppGraph): Generator<Finding> {
  const readOrReported = new Set(facts.read);
  for (const { graph, isPage } of definitions) {
    if (!isPage || graph.hasSwitchedContainer) continue;
    for (const [position, name] of graph.givenAttributes) {
      if (!position || isComputed(name) || readOrReported.has(position)) continue;
      readOrReported.add(position);
      yield unreadAttribute(name, position, graph.absentAttributes);
    }
  }
}

/** `absent` are the names that the page's templates ask for and do not get. */
function unreadAttribute(name: string, position: Position, absent: ReadonlySet<string>): Finding {
  const reason = `Nothing reads the attribute "${name}"`;
  if (absent.has(name)) {
    const hint = `A tile further in asks for it. Add ${spellSetting(position.file, 'cascade', true)} to let it get there.`;
    return { code: 'ATTRIBUTE_UNUSED', reason, hint, ...position };
  }
  const meant = nearestName(name, absent);
  if (meant === undefined) return { code: 'ATTRIBUTE_UNUSED', reason, ...position };
  return { code: 'LIKELY_TYPO', reason, hint: `Did you mean "${meant}"?`, ...position };
}
