// What the parser notes for `tilework check` about the HTML that it otherwise takes for text.

import { words } from '../../../engine/plugin.js';
import { TEXT_ELEMENTS } from './elements.js';
import type { OpenElements } from './open-elements.js';
import type { StartTagToken } from './scanner.js';
import type { Notes, Part, SlotLookalike } from './syntax.js';

/** Their content is code, a sample of code, or a template for the browser. */
const CODE_ELEMENTS = [...TEXT_ELEMENTS.filter((name) => name !== 'title'), ...words('code kbd pre samp template')];

export class NoteTaker implements Notes {
  readonly prose: Notes['prose'][number][] = [];
  readonly slotLookalikes: SlotLookalike[] = [];

  constructor(
    private readonly text: string,
    private readonly open: OpenElements,
  ) {}

  /** `parts` begin at `start`. */
  addParts(parts: readonly Part[], start: number): void {
    if (CODE_ELEMENTS.some((name) => this.open.has(name))) return;
    let offset = start;
    for (const part of parts) {
      // The parts leave out the backslash of a `\${`.
      if (part.kind === 'text' && !this.text.startsWith(part.text, offset)) offset++;
      if (part.kind === 'text') this.prose.push({ text: part.text, start: offset });
      offset = part.kind === 'text' ? offset + part.text.length : part.end;
    }
  }

  addTag(tag: StartTagToken): void {
    const parent = this.open.innermost?.element;
    if (parent?.type !== 'component' || tag.attributes.some(({ name }) => name === 't:slot')) return;
    const spelling = tag.name === 't:slot' && !tag.isSelfClosing ? 'element' : 'attribute';
    const attribute = tag.attributes.find(({ name }) => name === (spelling === 'element' ? 'name' : 'slot'));
    if (!attribute?.value) return;
    const name = this.text.slice(attribute.value.start, attribute.value.end);
    this.slotLookalikes.push({ spelling, name, start: attribute.start, parent: parent.name });
  }
}
