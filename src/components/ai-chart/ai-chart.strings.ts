export const chartStrings = {
  empty: 'No chart yet',
  emptyHint: 'Ask for a trend, a comparison or a breakdown.',
  loading: 'Drawing the chart…',
  failed: 'The chart could not be drawn',
};
