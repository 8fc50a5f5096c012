import './shell.js';

const form = document.querySelector('.studio form');
const workspace = document.querySelector('ai-workspace');

/** Mixes in white, so that the accent still stands out on a dark surface. */
function lighter(colour) {
  const lift = (pair) => Math.round((parseInt(pair, 16) + 255) / 2).toString(16);
  return colour.replace(/\w\w/g, lift);
}

function apply() {
  const { accent, radius, size, font, scheme, language } = Object.fromEntries(new FormData(form));
  const rules = [
    `--ai-accent:\n    light-dark(${accent}, ${lighter(accent)});`,
    `--ai-radius: ${radius}px;`,
    `--ai-font-size: ${size}px;`,
    `font-family: ${font};`,
  ];
  workspace.style.cssText = rules.join('');
  workspace.lang = language;
  workspace.dir = language === 'ar' ? 'rtl' : 'ltr';
  document.documentElement.style.colorScheme = scheme;
  document.querySelector('#css').textContent = `ai-workspace {\n  ${rules.join('\n  ')}\n}`;
}

form.addEventListener('input', apply);
apply();
