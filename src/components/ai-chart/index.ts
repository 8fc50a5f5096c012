export { AiChart, type ChartColumn, type MarkClickDetail } from './ai-chart.js';
