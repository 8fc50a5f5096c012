// dist/cdn/worker.js: every worker in one file. `launchWorker` names the part that it is to play.
if (self.name === 'askgrid-import') void import('./import/import.worker.js');
else void import('./engine.worker.js');
