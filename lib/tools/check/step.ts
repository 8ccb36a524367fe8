import type { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { OutputContext } from '../../engine/escape/contexts/output-context.js';
import type { Policy } from '../../engine/model/definition.js';
import type { Position } from '../../engine/model/position.js';

/** Where a trace has got to, and how much is certain of the way there. */
export interface Step {
  readonly tile: AttributeScope;
  readonly file?: string | undefined;
  readonly at?: Position | undefined;
  /** Where output lands. In a capture that is not known. */
  readonly outputContext: OutputContext | 'top' | undefined;
  /** Whether every render gets here, whatever its roles, data and preparers. */
  readonly sure: boolean;
  /** How many conditions lie on the way. Any of them may be there because an attribute is absent. */
  readonly guards: number;
  /** Whether a failure here is caught, or the way here is a guess. */
  readonly soft: boolean;
  /** The attributes followed since the last template, among which a fallback or a guess could go round. */
  readonly via: readonly string[];
  readonly guess?: Guess;
}

/** The file that a computed path is taken to mean. */
export interface Guess {
  readonly file: string;
  readonly among: readonly string[];
  /** Whether every render gets to one of them. */
  readonly sure: boolean;
  /** How many conditions lie on the way to the top of the file. */
  readonly guards: number;
}

export function unsure(step: Step, when = true): Step {
  return when ? { ...step, sure: false } : step;
}

export function guarded(step: Step, when = true): Step {
  return when ? { ...step, sure: false, guards: step.guards + 1 } : step;
}

export function softened(step: Step, when = true): Step {
  return when ? { ...guarded(step), soft: true } : step;
}

/** A tile with a policy is captured, and a fallback catches its failure. */
export function under(step: Step, policy: Policy | undefined): Step {
  return policy ? softened({ ...step, outputContext: undefined }, !!policy.fallback) : step;
}
