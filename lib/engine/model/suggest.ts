// Suggests the name that was meant, for the hints of errors.

const MAX_EDITS = 3;
/** A name may come from a visitor, and comparing a long one is slow. */
const MAX_NAME_LENGTH = 200;

/** The candidate that `name` is most likely a misspelling of. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > MAX_NAME_LENGTH) return undefined;
  let best: string | undefined;
  let allowedEdits = Math.min(MAX_EDITS, Math.ceil(name.length / 3));
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowedEdits) continue;
    const edits = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (edits > allowedEdits) continue;
    best = candidate;
    allowedEdits = edits - 1;
  }
  return best;
}

/** A hint that offers the nearest name, if one is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const found = nearestName(name, candidates);
  return found === undefined ? undefined : `Did you mean "${found}"?`;
}

/** The optimal string alignment distance: Levenshtein's, except that swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  // In row `i`, cell `j` is the distance between the first `i` characters of `a` and the first `j` of `b`.
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  let distance = b.length;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    distance = i;
    for (let j = 1; j <= b.length; j++) {
      const byInserting = distance + 1;
      const byDeleting = cell(above, j) + 1;
      const byReplacing = cell(above, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      distance = Math.min(byInserting, byDeleting, byReplacing);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (isSwap) distance = Math.min(distance, cell(twoAbove, j - 2) + 1);
      row.push(distance);
    }
    twoAbove = above;
    above = row;
  }
  return distance;
}

/** No edit can start from outside the table. */
function cell(row: readonly number[], index: number): number {
  return row[index] ?? Infinity;
}
