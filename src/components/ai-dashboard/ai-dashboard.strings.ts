export const dashboardStrings = {
  empty: 'No tiles yet',
  emptyHint: 'Ask for a dashboard, or add figures, charts and tables one by one.',
  loading: 'Loading the dashboard…',
  failed: 'The dashboard could not be shown',
};
