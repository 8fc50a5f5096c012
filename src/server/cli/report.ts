/** Prints what is being served, as labelled lines. */
export function report(sections: Record<string, string[]>): void {
  const lines = Object.entries(sections).flatMap(([label, texts]) =>
    texts.map((text, index) => `  ${(index === 0 ? label : '').padEnd(8)}${text}`),
  );
  console.log(['', ...lines, '', '  Press Ctrl+C to stop.', ''].join('\n'));
}
