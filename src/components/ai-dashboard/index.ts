export { AiDashboard } from './ai-dashboard.js';
