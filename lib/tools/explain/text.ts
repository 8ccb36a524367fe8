import type {
  AttributeNode,
  ComponentNode,
  Declaration,
  DefinitionNode,
  Explanation,
  Origin,
  Setting,
  ValueNode,
} from './nodes.js';

/** A line of the tree. Its notes go under it, before its branches. */
interface Row {
  readonly text: string;
  readonly origin?: Origin | undefined;
  readonly notes?: readonly Row[];
  readonly branches?: readonly Row[];
}

/** A row as it is printed. */
interface Line {
  readonly text: string;
  readonly origin: string;
}

const MAX_VALUE_LENGTH = 100;
/** The origins form a column. A line that is longer than this does not widen it. */
const MAX_TREE_WIDTH = 64;

export function explanationAsText(page: Explanation): string {
  const notes = [...localeNotes(page), ...notesOf(page)];
  const lines = layOut({ text: page.name, origin: page, notes, branches: branchesOf(page) }, '', '');
  const aligned = lines.filter(({ text, origin }) => origin && text.length <= MAX_TREE_WIDTH);
  const width = aligned.reduce((widest, { text }) => Math.max(widest, text.length), 0);
  return lines.map(({ text, origin }) => (origin ? `${text.padEnd(width)}   ${origin}\n` : `${text}\n`)).join('');
}

/** `prefix` goes before the row's own line, and `indent` before those under it. */
function layOut({ text, origin, notes = [], branches = [] }: Row, prefix: string, indent: string): Line[] {
  const noteIndent = indent + (branches.length > 0 ? '│  ' : '   ');
  return [
    { text: prefix + text, origin: origin ? describeOrigin(origin) : '' },
    ...notes.flatMap((note) => layOut(note, noteIndent, noteIndent)),
    ...branches.flatMap((branch, index) => {
      const isLast = index === branches.length - 1;
      return layOut(branch, indent + (isLast ? '└─ ' : '├─ '), indent + (isLast ? '   ' : '│  '));
    }),
  ];
}

function describeOrigin({ from, file, line, locale }: Origin): string {
  const position = [file, line].filter((part) => part !== undefined).join(':');
  return `${position}${locale ? ` [${locale}]` : ''}${from === undefined ? '' : ` in ${from}`}`;
}

function localeNotes({ requestedLocale, matchedLocale }: Explanation): Row[] {
  if (!requestedLocale) return [];
  const servedBy = matchedLocale === requestedLocale ? '' : `, served by ${matchedLocale || 'the default definitions'}`;
  return [{ text: `locale ${requestedLocale}${servedBy}` }];
}

function notesOf(definition: DefinitionNode): Row[] {
  const { description, policy } = definition;
  return [
    ...(description ? [{ text: quoted(description) }] : []),
    ...declarationNotes(definition),
    ...definition.extends.map((parent) => ({
      text: `extends ${parent.name}`,
      origin: parent,
      notes: declarationNotes(parent),
    })),
    ...(policy ? [{ text: describePolicy(policy).join(', ') }] : []),
  ];
}

function declarationNotes({ pattern, captures = {}, replaces }: Declaration): Row[] {
  const captured = Object.entries(captures).flatMap(([key, text]) => (key === '0' ? [] : `{${key}} = ${quoted(text)}`));
  return [
    ...(pattern === undefined ? [] : [{ text: [`matches the pattern ${pattern}`, ...captured].join(', ') }]),
    ...replaces.map((origin) => ({ text: 'replaces the definition at', origin: { ...origin, from: undefined } })),
  ];
}

function branchesOf({ template, preparer, role, contentType, assets, attributes }: DefinitionNode): Row[] {
  const settings = Object.entries({ template, preparer, role, contentType });
  return [
    ...(template ? [] : [{ text: 'no template' }]),
    ...settings.flatMap(([label, setting]) => (setting ? settingRow(label, setting) : [])),
    ...assets.map((asset) => ({
      text: `${asset.kind} ${quoted(asset.value)} for the slot ${asset.slot}`,
      origin: asset,
    })),
    ...attributes.map(attributeRow),
  ];
}

function settingRow(label: string, setting: Setting): Row {
  const { value, type, missing, byFile, overrides, components = [] } = setting;
  const notes = overrides.map((origin) => ({ text: `overrides ${origin.value}`, origin }));
  const remarks = inParentheses([type, missing && 'not found', byFile && 'found by name']);
  return { text: `${label} ${value}${remarks}`, origin: setting, notes, branches: components.map(componentRow) };
}

function componentRow(component: ComponentNode): Row {
  const { missing, repeated } = component;
  const text = describeComponent(component) + inParentheses([missing && 'not found', repeated && 'see above']);
  return { text, origin: component, ...contentOf(component) };
}

export function describeComponent({ name, template }: ComponentNode): string {
  return template === undefined ? `component ${name}` : `component ${name}: ${template}`;
}

function attributeRow(attribute: AttributeNode): Row {
  const { text, origin, notes = [], branches = [] } = valueRow(attribute, attribute.cascade);
  const overrides = attribute.overrides.map((each) => ({ text: `overrides ${describeValue(each)}`, origin: each }));
  return { text: `${attribute.name}: ${text}`, origin, notes: [...overrides, ...notes], branches };
}

function valueRow(node: ValueNode, cascade = false): Row {
  const { type, roles, policy = {}, missing, repeated } = node;
  const remarks = inParentheses([
    type && `as ${type}`,
    cascade && 'cascades',
    roles && `role ${roles.join(' or ')}`,
    ...describePolicy(policy),
    missing && 'not found',
    repeated && 'see above',
  ]);
  return { text: describeValue(node) + remarks, origin: node, ...contentOf(node) };
}

/** What goes under the row of a value or a component. */
function contentOf(
  node: Pick<ValueNode, 'items' | 'components' | 'definition' | 'fault'>,
): Pick<Row, 'notes' | 'branches'> {
  const { items = [], components = [], definition, fault } = node;
  if (!definition) {
    const branches = [...items.map((item) => valueRow(item)), ...components.map(componentRow)];
    return { notes: fault ? [{ text: fault }] : [], branches };
  }
  const definedAt = definition.name === undefined ? [] : [{ text: 'defined at', origin: definition }];
  return { notes: [...definedAt, ...notesOf(definition)], branches: branchesOf(definition) };
}

/** A value's kind, and the value. */
export function describeValue({ kind, value, items }: ValueNode): string {
  if (items) return `list of ${items.length}`;
  if (kind === 'object') return `object ${shortened(JSON.stringify(value))}`;
  if (value === undefined) return `anonymous ${kind}`;
  const isName = kind !== 'string' && kind !== 'untyped' && /^\P{Cc}+$/u.test(String(value));
  return `${kind} ${isName ? value : quoted(String(value))}`;
}

function describePolicy(policy: Readonly<Record<string, string>>): string[] {
  return Object.entries(policy).map(([name, value]) => `${name} ${value}`);
}

function inParentheses(remarks: readonly (string | false | undefined)[]): string {
  return remarks.some(Boolean) ? ` (${remarks.filter(Boolean).join(', ')})` : '';
}

/** On one line, and without control characters, which a terminal would obey. */
function quoted(text: string): string {
  return `"${shortened(text.replace(/\s*\n\s*/g, ' ').replace(/\p{Cc}/gu, ' '))}"`;
}

function shortened(text: string): string {
  if (text.length <= MAX_VALUE_LENGTH) return text;
  // The cut must not leave half a surrogate pair.
  return `${text.slice(0, MAX_VALUE_LENGTH - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
