// `c:if`, `c:choose` and `c:catch`.

import type { Code, CodeBuilder, CompiledTag, Position, TagUse, Value } from '../../engine/plugin.js';

export const ifTag: CompiledTag = {
  required: ['test'],
  optional: ['var', 'scope'],
  compile(tag, code) {
    const name = tag.literal('var');
    if (name === undefined) return [code.when(tag.flag('test'), tag.body())];
    const result = code.variable(tag.variable);
    return [
      code.set(tag.variable, tag.flag('test')),
      code.set(name, result, tag.literal('scope')),
      code.when(result, tag.body()),
    ];
  },
};

interface Branch {
  readonly test: Value;
  readonly body: readonly Code[];
  readonly at: Position;
  /** Where it stands in the white space of its `choose`. */
  readonly offset: number;
}

/** How many characters of white space may be copied into the branches of one `choose`. */
const MAX_COPIED_SPACE = 100_000;

/** JSP writes all the white space between the branches, whichever is taken. */
export const choose: CompiledTag = {
  compile(tag, code) {
    const { children } = tag;
    const gaps = tag.textBetween();
    if (gaps.some((gap) => gap === undefined || gap.trim() !== ''))
      tag.failMisplaced('may hold nothing but when and otherwise', 'Use <%-- --%> for a comment.');
    let offset = 0;
    const branches = children.map((child, index): Branch => {
      const name = tag.nameOfRelative(child);
      if (name !== 'when' && name !== 'otherwise')
        child.failMisplaced('cannot stand directly in choose', 'Move it into a when.');
      if (name === 'otherwise' && index < children.length - 1) child.fail('must be the last tag in its choose');
      offset += gaps[index]?.length ?? 0;
      return { test: child.flag('test', true), body: child.body(), at: child.at, offset };
    });
    const space = gaps.join('');
    const mayCopy = space.length * branches.length <= MAX_COPIED_SPACE;
    return mayCopy ? oneCondition(code, branches, space) : rowOfConditions(code, branches, space);
  },
};

/** Each branch gets a copy of all the white space. */
function oneCondition(code: CodeBuilder, branches: readonly Branch[], space: string): Code[] {
  const padded = branches.map(({ test, body, at, offset }) => ({
    test,
    body: [code.text(space.slice(0, offset)), ...body, code.text(space.slice(offset))],
    at,
  }));
  return [code.cases(padded, [code.text(space)])];
}

/** The white space stays between the branches, and a variable tells whether one has been taken. */
function rowOfConditions(code: CodeBuilder, branches: readonly Branch[], space: string): Code[] {
  const isTaken = code.temporary();
  const row = [code.set(isTaken, code.constant(false))];
  let written = 0;
  for (const { test, body, at, offset } of branches) {
    const isFirstToHold = code.choose(code.variable(isTaken), code.constant(false), test);
    row.push(
      code.text(space.slice(written, offset)),
      code.cases([{ test: isFirstToHold, body: [code.set(isTaken, code.constant(true)), ...body], at }]),
    );
    written = offset;
  }
  return [...row, code.text(space.slice(written))];
}

/** A `choose` compiles its own branches, so one that is compiled alone is misplaced. */
const failOutsideChoose = (tag: TagUse): never => tag.failMisplaced('must be directly inside choose');

export const when: CompiledTag = { required: ['test'], compile: failOutsideChoose };
export const otherwise: CompiledTag = { compile: failOutsideChoose };

export const catchTag: CompiledTag = {
  optional: ['var'],
  catches: true,
  compile: (tag, code) => [code.attempt(tag.literal('var') ?? tag.variable, tag.body())],
};
