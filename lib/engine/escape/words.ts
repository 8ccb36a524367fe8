/** The words of a list that is written as one text. Mark a call at a module's top as pure, so that a bundle can drop it. */
export function words(list: string): string[] {
  return list.trim().split(/\s+/);
}
