// What a template says of itself, for `tilework check`.

import type { CheckedTemplate, Code, CompiledTag, Position, Warning } from '../../engine/plugin.js';
import type { Notes, SlotLookalike } from './parse/syntax.js';

export interface Named {
  readonly name: string;
  readonly at: Position;
}

/** An `<x-…>`. */
export interface ComponentUse extends Named {
  /** True if the tag gives it a preparer, which may read any prop. */
  readonly hasPreparer: boolean;
  readonly props: readonly Named[];
  /** The slots that its children fill. */
  readonly slots: readonly Named[];
}

export class Facts {
  readonly components: ComponentUse[] = [];
  /** The attributes that it reads as props. */
  readonly props = new Set<string>();
  /** The attributes that it inserts, and those that it only asks `slots` about. */
  readonly slots = new Set<string>();
  readonly testedSlots = new Set<string>();
  /** True if it has `...rest`, and so takes any prop. */
  takesRest = false;
  /** True if it may read or insert any attribute: it uses `props` or `slots` as a whole, or a slot's name is computed. */
  takesAny = false;
  /** Where it first uses each name that is no local. */
  readonly freeNames = new Map<string, Position>();
  /** Its assets, each with the name of its slot, and the slots that it has for assets. */
  readonly assets: Named[] = [];
  readonly assetSlots = new Set<string>();
  slotLookalikes: readonly (SlotLookalike & Named)[] = [];
  prose: Notes['prose'] = [];
  /** The literal keys of its calls of `t`. */
  readonly messageKeys: Named[] = [];
  /** What compiles, but was probably not meant. */
  readonly warnings: Warning[] = [];
}

/** A template is lowered as a whole, so to the engine it is one tag. */
export class TemplateTag implements CompiledTag {
  constructor(
    private readonly nodes: readonly Code[],
    readonly facts: Facts,
  ) {}

  compile(): readonly Code[] {
    return this.nodes;
  }
}

/** Undefined for a template of another language. */
export function factsOf({ elements: [root] }: Pick<CheckedTemplate, 'elements'>): Facts | undefined {
  return root?.tag instanceof TemplateTag ? root.tag.facts : undefined;
}
