import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { missingAttribute } from '../../engine/compose/errors.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import { isRootContext } from '../../engine/escape/contexts/output-context.js';
import type { Definition, Policy } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { toText } from '../../engine/values/text.js';
import { attempt, faultOf } from './app.js';
import { placed, type Fault } from './findings.js';
import { followAttribute, guessAttributes } from './follow.js';
import type { Doubt } from './guesses.js';
import { changed, choicesOf, enter, GAP, hasGap, isGuessed, isOpen, open } from './known.js';
import { Nesting } from './nesting.js';
import { missingPreparer, powersOf } from './preparers.js';
import { guarded, softened, under, unsure, type Step } from './step.js';
import type { Survey } from './survey.js';
import { unclosedTile } from './unclosed.js';
import { Walk } from './walk.js';

/** A fault that a page meets. `sure`: in every render. `some`: in some. `soft`: perhaps in none. */
export interface Hit {
  readonly fault: Fault;
  readonly level: 'sure' | 'some' | 'soft';
}

/** Ends the trace of a page whose tiles multiply without ever repeating themselves. */
const MAX_STEPS = 20_000;

/** Follows one page as the runtime would, but takes every branch and runs nothing. */
export class Trace {
  readonly hits: Hit[] = [];
  readonly doubts: Doubt[] = [];
  /** The attributes that its templates were given. */
  readonly given = new Map<Position | undefined, string>();
  /** The attributes that its templates asked for in vain. */
  readonly wanted = new Set<string>();
  /** Its outermost template. */
  layout: string | undefined;
  /** Set once the page has switched to another container, whose names and files are not known. */
  lost = false;
  readonly #nesting = new Nesting();
  #budget = MAX_STEPS;

  constructor(
    readonly survey: Survey,
    readonly definitions: Definitions,
    readonly page: string,
  ) {}

  static start(tile = new AttributeScope()): Step {
    return { tile, outputContext: 'top', sure: true, guards: 0, soft: false, via: [] };
  }

  spend(): boolean {
    return this.#budget-- > 0;
  }

  hit(fault: Fault, { at, sure, soft }: Step): void {
    if (!this.lost) this.hits.push({ fault: placed(fault, at), level: soft ? 'soft' : sure ? 'sure' : 'some' });
  }

  lack(name: string, step: Step): void {
    const { tile, guess } = step;
    const { code, hint = '' } = missingAttribute(tile, name);
    const uncascaded = hint.includes('does not cascade');
    const advice = hint.replace(/^Did you mean (.*)\?$/, 'It has $1: one of the two may be misspelt.');
    const lack = { name, owner: tile.name ?? this.page, kind: uncascaded ? 'cascade' : hint };
    const fault = { code, reason: `No attribute "${name}"`, hint: advice, lack };
    if (!isOpen(tile) || uncascaded) this.hit(fault, softened(step, step.guards > 0 || isOpen(tile)));
    else if (guess && isGuessed(tile) && !this.lost)
      this.doubts.push({ fault: placed(fault, step.at), guess, fatal: step.guards === guess.guards });
  }

  /** Notes that something which cannot be followed may read anything in a tile. */
  readAll(tile: AttributeScope): void {
    for (const attribute of [...tile.local.values(), ...tile.cascaded.values()])
      for (const { position } of choicesOf(attribute)) this.survey.read.add(position);
  }

  /** Notes that a definition which cannot be known may be entered with this tile. */
  offer(name: string, tile: AttributeScope): void {
    this.readAll(tile);
    this.survey.offer(
      name,
      [...tile.local.keys(), ...[...tile.cascaded.keys()].filter((key) => key !== GAP)],
      this.layout,
    );
  }

  named(step: Step, name: string, changes?: (base: Definition) => Definition): void {
    const { survey, definitions } = this;
    if (hasGap(name)) return this.offer(name, step.tile);
    const overridden = survey.isDeclaredInTemplate(name);
    const found = attempt(() => definitions.find(name));
    // A value that is merely guessed to be inserted may be the name of the page to mark in a menu.
    if (step.soft && found && 'template' in found && toText(found.template?.value) === this.layout) return;
    const used = found instanceof TileworkError ? name : (found?.pattern ?? name);
    if (used !== this.page) survey.parts.add(used);
    if (overridden || !found || found instanceof TileworkError) this.readAll(step.tile);
    if (found instanceof TileworkError) this.hit(found, softened(step, overridden));
    else if (found) this.definition(softened(step, overridden), changes?.(found) ?? found);
    else if (!overridden) this.hit(survey.missingDefinition(name, definitions), step);
  }

  /** A definition whose parent is not yet applied. Without that parent, it is followed as far as it can be. */
  declared(step: Step, declaration: Definition): void {
    const { extends: parent } = declaration;
    const known = parent === undefined || !(hasGap(parent) || this.survey.isDeclaredInTemplate(parent));
    const resolved = known && attempt(() => this.definitions.resolve(declaration));
    if (resolved && !(resolved instanceof TileworkError)) return this.definition(step, resolved);
    if (resolved) this.hit(resolved, step);
    const tile = open(step.tile.enter(declaration));
    if (!resolved) this.offer(parent!, tile);
    if (declaration.template) return this.definition(unsure({ ...step, tile: open(step.tile.copy()) }), declaration);
    guessAttributes(this, unsure({ ...step, tile }));
  }

  definition(caller: Step, definition: Definition): void {
    const { name, template, templateType = 'template', preparer, roles, policy, position } = definition;
    const entered = { ...caller, tile: enter(caller.tile, definition), at: position ?? caller.at };
    this.fallback(entered, policy);
    let step = under(entered, policy);
    if (preparer !== undefined) step = this.prepare(step, preparer, true, this.#preparerAt(definition));
    step = unsure(step, !!roles);
    if (template) return followAttribute(this, step, changed(template, { type: templateType }));
    this.readAll(step.tile);
    const hint = 'Give it a template, or extend a definition that has one.';
    const reason = `The definition "${name ?? '(anonymous)'}" has no template`;
    this.hit({ code: 'DEFINITION_INVALID', reason, hint }, step);
  }

  /** A definition that a template declares. What its tags put in it is not followed. */
  declaredByTag(step: Step, declaration: Definition): void {
    const { template, extends: parent } = declaration;
    const isRelative = template && !toText(template.value).startsWith('/');
    if ((!template && parent === undefined) || isRelative) return;
    this.readAll(step.tile.child());
    const tile = open(step.tile.child());
    const fault =
      parent !== undefined &&
      !hasGap(parent) &&
      !this.survey.isDeclaredInTemplate(parent) &&
      faultOf(() => this.definitions.resolve(declaration));
    if (fault) this.hit(fault, guarded(step));
    else this.declared(softened(guarded({ ...step, tile, outputContext: undefined }), !template), declaration);
  }

  /** A preparer is reported where it is written, which may be in an ancestor. */
  #preparerAt({ preparer, position, extends: parent }: Definition): Position | undefined {
    if (parent === undefined || !missingPreparer(this.survey.app, preparer!)) return position;
    const lineage = attempt(() => this.definitions.lineage(parent));
    const owner = lineage instanceof TileworkError ? undefined : lineage.find((each) => each.preparer !== undefined);
    return owner?.preparer === preparer ? owner!.position : position;
  }

  prepare(step: Step, name: string, optional: boolean, at = step.at): Step {
    const { app } = this.survey;
    const missing = missingPreparer(app, name);
    if (missing) this.hit(missing, softened({ ...step, at: at ?? step.at }, optional && app.services.compat));
    const { reads, puts } = powersOf(app, name);
    if (reads) this.readAll(step.tile);
    if (puts) open(step.tile);
    return guarded(step);
  }

  fallback(step: Step, policy: Policy | undefined): void {
    if (policy?.fallback) followAttribute(this, guarded({ ...step, tile: step.tile.child() }), policy.fallback);
  }

  template(caller: Step, path: string): void {
    const { survey } = this;
    this.layout ??= path;
    survey.reached.add(path);
    const template = survey.templates.get(path);
    for (const fault of template.faults) this.hit(fault, caller);
    const step = { ...caller, file: path, via: [] };
    const isNew = this.#nesting.enter(step, survey.app.services.limits);
    if (typeof isNew === 'object') return this.hit(isNew, step);
    if (!isNew) return;
    for (const [name, attribute] of [...step.tile.local, ...step.tile.cascaded])
      for (const { position } of choicesOf(attribute)) this.given.set(position, name);

    survey.bundles.meet(this, step, template.usage?.elements ?? []);
    const outputContext = step.outputContext === 'top' ? survey.app.services.rootContextOf(path) : step.outputContext;
    let tree = isRootContext(outputContext) ? template.placed?.(outputContext!) : undefined;
    if (tree instanceof TileworkError) tree = void this.hit(tree, step);
    if (tree?.unclosed && step.outputContext !== 'top')
      this.hit(unclosedTile(path, template.text, outputContext!, tree.unclosed, this.page), step);
    const nodes = tree?.nodes ?? template.nodes;
    if (nodes) new Walk(this, guarded(step, !template.exact)).nodes(nodes);
    if (!nodes || !template.exact) guessAttributes(this, guarded(step), template.text, !nodes);
    this.#nesting.leave();
  }
}
