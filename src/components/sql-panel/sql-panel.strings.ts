export const sqlPanelStrings = {
  show: 'Show SQL',
  hide: 'Hide SQL',
  query: 'SQL query',
  copy: 'Copy',
  copied: 'Copied',
  copyByHand: 'The browser refused to copy. The query is selected, so you can copy it yourself.',
  reset: 'Reset',
  run: 'Run',
};
