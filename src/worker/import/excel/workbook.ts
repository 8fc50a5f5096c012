import { builtInStyle, customStyle, type NumberStyle } from './number-formats.js';
import { readXml, unescapeText, unescapeXml } from './xml.js';
import type { Zip } from './zip.js';

/** What a workbook's sheets have in common. */
export interface Workbook {
  sheets: { name: string; path: string }[];
  dateSystem: 1900 | 1904;
  /** By the index that a cell's `s` gives. */
  styles: NumberStyle[];
  stringsPath?: string;
}

interface Relation {
  id?: string;
  /** The last word of the type, which is the same in strict and in transitional files. */
  kind?: string;
  path: string;
}

/** The parts that `path` refers to. The package's own are those of the empty path. */
async function readRelations(zip: Zip, path: string): Promise<Relation[]> {
  const relations: Relation[] = [];
  const list = path.replace(/[^/]*$/, '_rels/$&.rels');
  if (!zip.sizeOf(list)) return relations;
  await readXml(zip, list, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id, Type, Target = '', TargetMode } = attributes();
      if (TargetMode === 'External') return;
      const target = new URL(unescapeXml(Target).replaceAll('\\', '/'), `file:///${path}`);
      const found = decodeURIComponent(target.pathname.slice(1));
      relations.push({ id: Id, kind: Type?.split('/').at(-1), path: found });
    },
  });
  return relations;
}

async function readStyles(zip: Zip, path: string): Promise<NumberStyle[]> {
  const custom = new Map<number, NumberStyle>();
  const ids: number[] = [];
  let section = '';
  await readXml(zip, path, {
    open(name, attributes) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) section = name;
      if (name === 'xf' && section === 'cellXfs') ids.push(Number(attributes().numFmtId));
      if (name !== 'numFmt' || section !== 'numFmts') return;
      const { numFmtId, formatCode = '' } = attributes();
      custom.set(Number(numFmtId), customStyle(unescapeXml(formatCode)));
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInStyle(id));
}

function notAWorkbook(zip: Zip, main: string): Error {
  let kind = 'a ZIP archive, not a workbook. Unpack it, and load the files in it';
  if (main.endsWith('.bin')) kind = 'a binary workbook (.xlsb). Save it as .xlsx';
  else if (/^(word|ppt)\//.test(main)) kind = 'a Word or PowerPoint document, not a workbook';
  else if (zip.sizeOf('content.xml')) kind = 'an OpenDocument file. Save it as .xlsx';
  else if (zip.paths.some((path) => path.endsWith('.iwa')))
    kind = 'a Numbers file. Export it as .xlsx';
  return new Error(`It is ${kind}.`);
}

export async function readWorkbook(zip: Zip): Promise<Workbook> {
  const roots = await readRelations(zip, '');
  const main = roots.find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (!zip.sizeOf(main) || /\.bin$|^(word|ppt)\//.test(main)) throw notAWorkbook(zip, main);
  const relations = await readRelations(zip, main);
  const part = (wanted: string): string | undefined =>
    [relations.find(({ kind }) => kind === wanted)?.path, `xl/${wanted}.xml`].find(
      (path) => path && zip.sizeOf(path),
    );
  const stylesPath = part('styles');
  const workbook: Workbook = {
    sheets: [],
    dateSystem: 1900,
    styles: stylesPath ? await readStyles(zip, stylesPath) : [],
    stringsPath: part('sharedStrings'),
  };
  await readXml(zip, main, {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes().date1904 ?? '')) {
        workbook.dateSystem = 1904;
      }
      if (name !== 'sheet') return;
      const id = Object.entries(attributes()).find(([key]) => key.endsWith(':id'))?.[1];
      const relation = relations.find((it) => it.id === id);
      // Charts and macros are listed as sheets too.
      if (relation?.kind !== 'worksheet') return;
      const title = unescapeText(unescapeXml(attributes().name ?? ''));
      workbook.sheets.push({ name: title, path: relation.path });
    },
  });
  return workbook;
}
