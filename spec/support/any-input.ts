import { expect } from 'chai';
import fc from 'fast-check';

/**
 * `render` gives a page, or a placed error that is not a disguised fault of the engine or of its generated code.
 * Returns whether it gave a page.
 */
export function expectPageOrFault(render) {
  let page;
  try {
    page = render();
  } catch (error) {
    expect([error.name, typeof error.line], error.stack).to.deep.equal(['TileworkError', 'number']);
    // A method may fail on what it is given, and says that it did.
    if (!/^\w+\(\) failed: /.test(error.reason)) expect(error.cause, error.cause?.stack).to.equal(undefined);
    return false;
  }
  expect(page).to.be.a('string');
  return true;
}

/** Text that is near to `valid`: as it is, or with a few pieces cut out or put in. */
export function damaged(valid, pieces) {
  const piece = fc.oneof(fc.constantFrom('', ...pieces), fc.constant(''), fc.string({ unit: 'binary', maxLength: 2 }));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { maxLength: 2 });
  return fc.tuple(valid, edits).map(([text, all]) =>
    all.reduce((now, [where, cut, added]) => {
      const at = where % (now.length + 1);
      return now.slice(0, at) + added + now.slice(at + cut);
    }, text),
  );
}

/** Text from rules in which each `_` is more such text. */
export function grammar(leaves, rules, depth = 3) {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const inner = grammar(leaves, rules, depth - 1);
  const filled = fc
    .constantFrom(...rules)
    .chain((rule) =>
      fc.tuple(...rule.split(/(?<!\w)(_)(?!\w)/).map((part) => (part === '_' ? inner : fc.constant(part)))),
    );
  return fc.oneof({ arbitrary: leaf, weight: 1 }, { arbitrary: filled.map((parts) => parts.join('')), weight: 4 });
}

/**
 * Runs `check`, which returns whether its input was accepted, on many inputs. At least the share `floor` must be, or a
 * product that refused everything would pass.
 */
export function holdsFor(context, inputs, floor, check, runs = 300) {
  const numRuns = Number(process.env.RUNS ?? runs);
  context.timeout(numRuns * 100);
  let accepted = 0;
  const property = fc.property(inputs, (input) => void (accepted += Number(check(input))));
  fc.assert(property, { seed: Number(process.env.SEED ?? 8), numRuns });
  expect(accepted / numRuns, 'the share of inputs that were accepted').to.be.at.least(floor);
}
