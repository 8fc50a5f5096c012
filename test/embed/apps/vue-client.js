import { createApp } from 'vue';
import Report from './Report.vue';

createApp(Report, { ...document.querySelector('#app').dataset }).mount('#app');
