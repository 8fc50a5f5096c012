import { strToU8, zipSync } from 'fflate';

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Cell style `n` has the nth of these formats. */
export const FORMATS = [
  0,
  14,
  'yyyy\\-mm\\-dd hh:mm',
  'h:mm',
  '[h]:mm:ss',
  '00000',
  '0.0 &quot;days&quot;;[Red]0',
  '000\\-00\\-0000',
];

/** One row of inline strings and numbers. A string that starts with `<` is a cell's own XML. */
export function row(...cells) {
  const xml = cells.map((cell) => {
    if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
    return cell.startsWith('<') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  });
  return `<row>${xml.join('')}</row>`;
}

/** An .xlsx file from the XML of each sheet's rows. */
export function workbook(
  sheets,
  { strings = '', properties = '', level = 6, edit = (xml) => xml } = {},
) {
  const names = Object.keys(sheets);
  const each = (list, make) => list.map(make).join('');
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
  const formatId = (format, at) => (typeof format === 'number' ? format : 170 + at);
  const parts = {
    '_rels/.rels': `<Relationships>${relation('r', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>
      ${each(names, (_, at) => relation(`r${at}`, 'worksheet', `${at % 2 ? '/xl/' : ''}sheets/${at}.xml`))}
      ${relation('s', 'sharedStrings', 'strings.xml')}${relation('t', 'styles', 'styles.xml')}
    </Relationships>`,
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>
      ${each(names, (name, at) => `<sheet name="${name}" r:id="r${at}"/>`)}
    </sheets></workbook>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>
      ${each(FORMATS, (it, at) => (typeof it === 'string' ? `<numFmt numFmtId="${170 + at}" formatCode="${it}"/>` : ''))}
      </numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs>${each(FORMATS, (it, at) => `<xf numFmtId="${formatId(it, at)}"/>`)}</cellXfs>
    </styleSheet>`,
  };
  names.forEach((name, at) => {
    parts[`xl/sheets/${at}.xml`] = `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`;
  });
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(edit(xml))]);
  return zipSync(Object.fromEntries(files), { level });
}
