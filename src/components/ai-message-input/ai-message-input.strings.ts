export const inputStrings = {
  label: 'Message',
  send: 'Send',
  stop: 'Stop',
  attach: 'Attach an image, a PDF or a text file',
  remove: (name: string): string => `Remove ${name}`,
  tooMany: (most: number): string => `A message can have at most ${most} attachments.`,
  tooLarge: (name: string, limit: string): string => `${name} is larger than ${limit}.`,
  emptyFile: (name: string): string => `${name} is empty.`,
  unreadable: (name: string): string => `${name} could not be read.`,
  wrongType: (name: string): string =>
    `${name} cannot be attached. Use a PNG, JPEG, GIF or WebP image, a PDF or a text file.`,
};
