import type { ColumnImportOptions, ImportOptions } from './options.js';

const CHOICES: Record<string, string[]> = {
  format: ['csv', 'json'],
  decimal: ['.', ','],
  dateOrder: ['dmy', 'mdy', 'ymd'],
  percent: ['fraction', 'number'],
  type: ['integer', 'real', 'text', 'boolean', 'date', 'datetime'],
};

function checkValueOptions(options: ColumnImportOptions): void {
  const { latestYear = 2000, missing = [] } = options;
  if (!Number.isInteger(latestYear) || latestYear < 1100 || latestYear > 9999) {
    throw new Error('The option latestYear must be a year, such as 2029.');
  }
  if (!Array.isArray(missing) || missing.some((text) => typeof text !== 'string')) {
    throw new Error('The option missing must be a list of texts, such as ["N/A"].');
  }
  for (const [key, choices] of Object.entries(CHOICES)) {
    const value = (options as Record<string, string | undefined>)[key];
    if (value === undefined || choices.includes(value)) continue;
    throw new Error(`The option ${key} must be one of "${choices.join('", "')}".`);
  }
}

/** A checked copy of the options that can be posted to a worker, even if they were proxies. */
export function checkedOptions(given: ImportOptions): ImportOptions {
  const options = JSON.parse(JSON.stringify(given)) as ImportOptions;
  [options, ...Object.values(options.columns ?? {})].forEach(checkValueOptions);
  const { delimiter = ',', skipRows = 0, skipFooter = 0 } = options;
  if (!/^[^"\r\n\x80-\uffff]$/.test(delimiter)) {
    throw new Error('The option delimiter must be one ASCII character, such as ";".');
  }
  if (![skipRows, skipFooter].every((count) => Number.isInteger(count) && count >= 0)) {
    throw new Error('The options skipRows and skipFooter must be whole numbers, 0 or more.');
  }
  return options;
}
