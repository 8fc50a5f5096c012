/** Text from a file, cut to a length that suits a message. */
export function quoted(text: string): string {
  const letters = [...text.slice(0, 200).replace(/\s+/g, ' ')];
  return `"${letters.slice(0, 60).join('')}${letters.length > 60 ? '…' : ''}"`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
