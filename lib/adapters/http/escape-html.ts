/** The same entities as the engine writes. An adapter for an edge host may import nothing of the engine's escaper. */
export function escapeHtml(text: string): string {
  return text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&#034;')
    .replaceAll("'", '&#039;');
}
