// Writes site/: the demo as static files. Every address in it is relative, so any sub-path works.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { companyDatabase } from './company.mjs';

export async function buildSite() {
  rmSync('site', { recursive: true, force: true });
  cpSync('demo', 'site', { recursive: true });
  cpSync('dist/cdn', 'site/askgrid', { recursive: true });
  writeFileSync('site/company.sqlite', await companyDatabase());
  // `npm start` answers this address itself when it has a model to offer.
  writeFileSync('site/config.json', '{}\n');
}
