import type { Code, CompiledTag, TagUse } from '../../engine/plugin.js';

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

/** Beyond this many characters of copied white space, the branches become a row of conditions. */
const MOST_COPIED = 100_000;

/** JSP writes the white space between the branches whichever is taken, so each branch gets all of it. */
export const choose: CompiledTag = {
  compile(tag, code) {
    const { children } = tag;
    const gaps = tag.textBetween();
    if (gaps.some((gap) => gap === undefined || gap.trim() !== ''))
      tag.fail('may hold nothing but when and otherwise', 'Use <%-- --%> for a comment.');
    const branches = children.map((child, index) => {
      const name = tag.nameOfRelative(child);
      if (name !== 'when' && name !== 'otherwise')
        child.fail('cannot stand directly in choose', 'Move it into a when.');
      if (name === 'otherwise' && index < children.length - 1) child.fail('must be the last tag in its choose');
      return { test: child.flag('test', true), body: child.body(), at: child.at };
    });
    const space = gaps.join('');
    if (space.length * branches.length <= MOST_COPIED) {
      let split = 0;
      const padded = branches.map((branch, index) => {
        split += gaps[index]!.length;
        return { ...branch, body: [code.text(space.slice(0, split)), ...branch.body, code.text(space.slice(split))] };
      });
      return [code.cases(padded, [code.text(space)])];
    }
    const done = (value: boolean): Code => code.set(tag.variable, code.constant(value));
    const steps = branches.flatMap(({ test, body, at }, index) => [
      code.cases([
        { test: code.choose(code.variable(tag.variable), code.constant(false), test), body: [done(true), ...body], at },
      ]),
      code.text(gaps[index + 1]!),
    ]);
    return [done(false), code.text(gaps[0]!), ...steps];
  },
};

const stray = (tag: TagUse): never => tag.fail('must be directly inside choose');

export const when: CompiledTag = { required: ['test'], compile: stray };
export const otherwise: CompiledTag = { compile: stray };

export const catchTag: CompiledTag = {
  optional: ['var'],
  catches: true,
  compile: (tag, code) => [code.attempt(tag.literal('var') ?? tag.variable, tag.body())],
};
