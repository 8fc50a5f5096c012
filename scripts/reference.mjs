// Writes the files that are generated from the build and committed. --check only compares them.
import { readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { apiReport } from './reference/api.mjs';
import { elementReference } from './reference/elements.mjs';

const files = {
  'api-report.txt': apiReport(),
  'docs/elements.md': await format(elementReference(), { parser: 'markdown', printWidth: 100 }),
};

for (const [path, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) {
    writeFileSync(path, text);
  } else if (readFileSync(path, 'utf8') !== text) {
    console.error(`${path} is out of date. Run npm run reference, and review the difference.`);
    process.exitCode = 1;
  }
}
