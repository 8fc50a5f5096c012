/** A limit that is `NaN` or text, as an unset variable makes it, would limit nothing. */
export function checkLimits(limits: Record<string, number | undefined>): void {
  for (const [name, limit] of Object.entries(limits)) {
    if (limit === undefined || (Number.isSafeInteger(limit) && limit > 0)) continue;
    throw new TypeError(`${name} must be a whole number above 0, not ${String(limit)}.`);
  }
}
