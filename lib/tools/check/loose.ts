import { definitionFrom } from '../../engine/compose/arguments.js';
import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { extensionOf } from '../../engine/files/paths.js';
import type { Expression } from '../../engine/tree/expression.js';
import { walk } from '../../engine/tree/node.js';
import { putInDefinition } from '../../taglibs/tiles/put.js';
import type { Blame, Findings, Severity } from './findings.js';
import { open, partsOf, textOf } from './known.js';
import { guarded } from './step.js';
import type { Survey } from './survey.js';
import { Trace } from './trace.js';

// Templates are also rendered by their paths, and these may insert and declare definitions as any other does.

const OUR_TAGS = /<(?:tiles|c|fmt|jsp):|<%@/;

/** Reads each of the application's templates, for what it includes and for the definitions that it names. */
export function readTemplates(survey: Survey): string[] {
  const { app, templates, parts } = survey;
  const own = new Set(app.roots[0]!.loader.list());
  const paths = survey.paths.filter((path) => own.has(path) && !['.svg', '.xml'].includes(extensionOf(path)));
  const learn = (part: Expression): void => {
    if (part.kind !== 'record') return;
    const [name, parent, value] = [part.fields.name, part.fields.extends, part.fields.value].map(textOf);
    if (name !== undefined) survey.declaredInTemplates.add(name);
    for (const used of [parent, value]) if (used !== undefined) parts.add(used);
  };
  for (const path of paths) {
    const { nodes } = templates.get(path);
    // A definition that a template declares is built by calls.
    walk(nodes ?? [], (node) => {
      const call = (node.kind === 'assign' || node.kind === 'run') && node.value.kind === 'call' && node.value;
      if (call && (call.callee === definitionFrom || call.callee === putInDefinition)) partsOf(call).forEach(learn);
    });
  }
  return paths;
}

/** Checks the templates that no definition leads to. A file with none of our tags may be a static page. */
export function checkLoose(survey: Survey, paths: readonly string[], findings: Findings, blame: Blame): void {
  const { templates, app } = survey;
  const isTemplate = (path: string): boolean =>
    extensionOf(path) === '.jsp' || !templates.hasDefaultSyntax(path) || OUR_TAGS.test(templates.get(path).text);
  // A fragment relies on what includes it.
  const severityOf = (path: string): Severity =>
    isTemplate(path) && !['.jspf', '.inc'].includes(extensionOf(path)) ? 'error' : 'warning';
  const whole = paths.filter((path) => !templates.included.has(path));
  for (const path of whole) {
    if (survey.reached.has(path) || !survey.standsAlone(path) || !isTemplate(path)) continue;
    const trace = new Trace(survey, app.catalogue.forLocale(''), path);
    trace.template(guarded(Trace.start(open(new AttributeScope(), false))), path);
    for (const { fault, level } of trace.hits)
      findings.add(blame(fault), level === 'soft' ? 'warning' : severityOf(path));
  }
  // Those traces may have shown that a file is another engine's.
  for (const path of whole.filter((each) => survey.standsAlone(each))) {
    const { faults } = templates.get(path);
    for (const fault of isTemplate(path) ? faults : extensionOf(path) === '.txt' ? [] : faults.slice(0, 1))
      findings.add(blame(fault), severityOf(path));
  }
}
