// Runs in the browser, in the preview and in each page that it shows.

/** A tile as the server has marked it. */
interface MarkedTile {
  readonly label: string;
  readonly box: DOMRect;
  readonly depth: number;
}

const COLOURS = ['#c2185b', '#1565c0', '#2e7d32', '#bf360c', '#6a1b9a'];
const LABEL_HEIGHT = 17;

/** A label inside a tile that is no higher than this would cover too much of it. */
const SMALL_TILE_HEIGHT = 60;

const OPENING_MARK = 'tile ';
const CLOSING_MARK = '/tile ';

if (window === top) reloadOnChange();

const switches = document.querySelector<HTMLFormElement>('body.shell > form');
if (switches) {
  switches.addEventListener('change', () => switches.requestSubmit());
  document.querySelector('nav [aria-current]')?.scrollIntoView({ block: 'nearest' });
} else if (new URLSearchParams(location.search).has('_outline')) {
  const layer = document.documentElement.appendChild(document.createElement('tilework-outlines'));
  const redraw = (): void => drawOutlines(layer);
  for (const event of ['load', 'resize', 'scroll']) addEventListener(event, redraw, true);
  redraw();
}

/** Each message has the version of the files, so a change is noticed after a lost connection too. */
function reloadOnChange(): void {
  let shownVersion: string | undefined;
  new EventSource('/_tilework/changes').onmessage = ({ data: version }: MessageEvent<string>) => {
    shownVersion ??= version;
    if (version !== shownVersion) location.reload();
  };
}

/** An outer tile comes before those in it. */
function findTiles(): MarkedTile[] {
  const walker = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  const openings: Comment[] = [];
  const tiles: MarkedTile[] = [];
  while (walker.nextNode()) {
    const comment = walker.currentNode as Comment;
    if (comment.data.startsWith(OPENING_MARK)) openings.push(comment);
    const opening = comment.data === CLOSING_MARK && openings.pop();
    if (!opening) continue;
    const range = document.createRange();
    range.setStartAfter(opening);
    range.setEndBefore(comment);
    const [name, file]: [string, string] = JSON.parse(decodeURIComponent(opening.data.slice(OPENING_MARK.length)));
    const label = name ? `${name} · ${file}` : file;
    tiles.unshift({ label, box: range.getBoundingClientRect(), depth: openings.length });
  }
  return tiles.filter(({ box }) => box.width * box.height > 0);
}

function drawOutlines(layer: HTMLElement): void {
  layer.replaceChildren();
  const labelBoxes: DOMRect[] = [];
  for (const { label: text, box, depth } of findTiles()) {
    const { left, top, width, height } = box;
    const colour = COLOURS[depth % COLOURS.length];
    const outline = layer.appendChild(document.createElement('tilework-tile'));
    outline.style.cssText = `position: fixed; z-index: 2147483647; pointer-events: none; direction: ltr; text-align: right;
      left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px; outline: 1.5px dashed ${colour}; outline-offset: -1px`;
    const label = outline.appendChild(document.createElement('tilework-label'));
    label.textContent = text;
    label.style.cssText = `position: absolute; right: 0; top: 0; padding: 0 5px; white-space: nowrap; opacity: .9;
      font: 11px/${LABEL_HEIGHT}px system-ui, sans-serif; color: white; background: ${colour}`;
    positionLabel(label, box, labelBoxes);
    labelBoxes.push(label.getBoundingClientRect());
  }
}

/** Keeps a label in the window, and moves it down past the others, since nested tiles often share a corner. */
function positionLabel(label: HTMLElement, tile: DOMRect, others: readonly DOMRect[]): void {
  const { left } = label.getBoundingClientRect();
  if (left < 0) label.style.right = `${left}px`;
  let offset = preferredLabelOffset(tile);
  do {
    label.style.top = `${offset}px`;
    offset += LABEL_HEIGHT;
  } while (others.some((other) => overlaps(other, label.getBoundingClientRect())));
}

/** Inside a large tile, and otherwise above it if there is room, or else below. */
function preferredLabelOffset({ top, height }: DOMRect): number {
  if (height > SMALL_TILE_HEIGHT) return 0;
  return top >= LABEL_HEIGHT ? -LABEL_HEIGHT : height;
}

function overlaps(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1;
}

export {};
