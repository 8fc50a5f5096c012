const LONGEST_PRESS = 600;

let waiting: (() => void)[] | undefined;

function release(): void {
  const draws = waiting ?? [];
  waiting = undefined;
  for (const draw of draws) draw();
}

function hold(): void {
  waiting ??= [];
  // The mouseup is lost when the press opens a menu or starts a drag.
  setTimeout(release, LONGEST_PRESS);
}

/** Starts to follow the mouse button. Further calls add nothing. */
export function watchPresses(): void {
  addEventListener('mousedown', hold, true);
  addEventListener('mouseup', release, true);
}

/**
 * Calls `draw` now, or once the mouse button is up. Pressing a button validates the field that is
 * left, and a message that moved the button before the release would swallow the click.
 */
export function afterClick(draw: () => void): void {
  if (waiting) waiting.push(draw);
  else draw();
}
