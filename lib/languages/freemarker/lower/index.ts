import { call, constant, host, locate, Prefixes, type ParseContext, type Syntax } from '../../../engine/plugin.js';
import type { Linked } from '../parse/parts.js';
import { exchangeAt, handBack } from '../runtime/include.js';
import { ASSIGNMENTS } from './assignments.js';
import { compileTemplate, FILES } from './files.js';
import { FLOW } from './flow.js';
import { formatsAt } from './formats.js';
import { MACROS } from './macros.js';
import { OUTPUT } from './output.js';
import { field, FORMATS_NAME, globalsOf, HERE, RENDER, SHARED, step, type Directive, type Unit } from './scope.js';
import { springDefinition } from './spring.js';

const DIRECTIVES: Readonly<Record<string, Directive>> = {
  ...OUTPUT,
  ...FLOW,
  ...ASSIGNMENTS,
  ...MACROS,
  ...FILES,
  spring: springDefinition,
};

/** Turns a FreeMarker template into what the compiler takes from every front end. */
export function translate(linked: Linked, { libraries }: ParseContext): Syntax[] {
  const prefixes = new Prefixes(libraries);
  for (const [prefix, uri] of linked.taglibs) prefixes.declare(prefix, uri);
  let count = 0;
  const unit: Unit = {
    ...linked,
    prefixes,
    preamble: [],
    libraries: new Map(),
    hidden: (shared) => `${shared ? SHARED : '#'}f${count++}`,
    compile: (parts, scope) =>
      parts.flatMap((part) => {
        try {
          return DIRECTIVES[part.kind]!(part, scope);
        } catch (error) {
          throw locate(error, part.at, [], 'TEMPLATE_SYNTAX');
        }
      }),
  };
  const template = linked.main.template!;
  const at = { file: template.path, line: 1, column: 1 };
  const body = compileTemplate(template, { unit, namespace: linked.main, at });
  const exchange = call(exchangeAt, HERE);
  return [
    ...step(at, (code) => [
      code.set(FORMATS_NAME, call(formatsAt, RENDER, HERE, constant(template.path))),
      code.when(exchange, [{ kind: 'assignAll', value: field(exchange, 'given'), at }]),
    ]),
    ...unit.preamble,
    ...body,
    ...step(at, (code) => [code.when(exchange, [code.run(call(handBack, exchange, globalsOf(unit), host('page')))])]),
  ];
}
