const simplified = (name: string) =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .slice(0, 80);

/** Edits between two words, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(replaced, last[j] + 1, row[j - 1] + 1);
      if (isSwap) row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}

/** From 0 for the same name but for case and punctuation, to 1 for nothing in common. */
function difference(a: string, b: string): number {
  const share = editDistance(a, b) / Math.max(a.length, b.length, 1);
  const holdsOther = Math.min(a.length, b.length) >= 2 && (a.includes(b) || b.includes(a));
  return holdsOther ? share / 2 : share;
}

/** Up to three candidates whose names are close to `wanted`, the closest first. */
export function nearest<T extends { name: string }>(wanted: string, candidates: T[]): T[] {
  const target = simplified(wanted);
  return candidates
    .map((candidate) => ({ candidate, by: difference(target, simplified(candidate.name)) }))
    .filter(({ by }) => by <= 0.45)
    .sort((a, b) => a.by - b.by)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}
