// What every page of the demo shares: the package, the header, and the visitor's model.
import './askgrid/askgrid.js';
import { addSettings } from './settings.js';

const PAGES = {
  'index.html': 'Ask',
  'dashboard.html': 'Dashboard',
  'forms.html': 'Forms',
  'rooms.html': 'Rooms',
  'theming.html': 'Theming',
};

const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

const brand = make('a', { className: 'brand', href: 'index.html' });
brand.append(make('img', { src: 'logo.svg', alt: '', width: 26, height: 26 }), 'askgrid');

const current = location.pathname.split('/').pop() || 'index.html';
const nav = make('nav', { ariaLabel: 'Demos' });
for (const [href, textContent] of Object.entries(PAGES)) {
  nav.append(make('a', { href, textContent, ariaCurrent: href === current ? 'page' : null }));
}

const button = make('button', { type: 'button', id: 'model-settings' });
document.querySelector('.site-header').append(brand, nav, button);

/** Resolves once every chat on the page knows which model to use. */
export const ready = addSettings(button);
