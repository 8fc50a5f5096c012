export { offlineProvider, type OfflineOptions } from './offline-provider.js';
