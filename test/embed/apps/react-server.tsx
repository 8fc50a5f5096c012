import { renderToString } from 'react-dom/server';
import { Report } from './Report.js';

console.log(renderToString(<Report endpoint="" />));
