export const listStrings = {
  label: 'Messages',
  latest: 'Go to the latest message',
};
