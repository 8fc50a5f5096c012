import { StrictMode } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { Report } from './Report.js';

const box = document.querySelector<HTMLElement>('#app')!;
const tree = (
  <StrictMode>
    <Report endpoint={box.dataset.endpoint!} />
  </StrictMode>
);
if (box.firstChild) hydrateRoot(box, tree, { onRecoverableError: console.error });
else createRoot(box).render(tree);
