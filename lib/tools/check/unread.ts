import { settingIn } from '../../engine/definitions/spelling.js';
import { nearest } from '../../engine/model/suggest.js';
import type { Fault } from './findings.js';
import { hasGap } from './known.js';
import type { Survey } from './survey.js';
import type { Trace } from './trace.js';

/** The attributes that a page's templates are given, and that nothing reads in any page. */
export function* unreadAttributes({ read }: Survey, traces: readonly Trace[]): Generator<Fault> {
  const reported = new Set(read);
  for (const { given, wanted, lost } of traces) {
    for (const [position, name] of lost ? [] : given) {
      if (!position || hasGap(name) || reported.has(position)) continue;
      reported.add(position);
      const meant = nearest(name, wanted);
      const reason = `Nothing reads the attribute "${name}"`;
      const hint = wanted.has(name)
        ? `A tile further in asks for it. Add ${settingIn(position.file, 'cascade', true)} to let it get there.`
        : undefined;
      yield meant === undefined || hint
        ? { code: 'ATTRIBUTE_UNUSED', reason, hint, ...position }
        : { code: 'LIKELY_TYPO', reason, hint: `Did you mean "${meant}"?`, ...position };
    }
  }
}
