// Takes a view's query apart again, whoever wrote it, so that a follow-up needs no memory.
import { nameOf, tokenize, type Token } from '../../../database/sql-tokens.js';
import { nameInQuery } from '../../../database/schema-text.js';
import { quoteName } from '../../../database/sql-text.js';
import { emptyQuery, type Query } from '../sql/query.js';
import type { Table } from '../vocabulary/catalog.js';

/** A token, or a bracket with all that is in it. */
interface Piece {
  text: string;
  /** In lower case, if it is a bare word. */
  word: string;
  name?: string;
  inside?: Piece[];
  hasSpace: boolean;
}

const CLAUSES = ['select', 'from', 'where', 'group', 'having', 'order', 'limit'];
const UNSUPPORTED = /^(union|intersect|except|window|offset|fetch|natural|using|right|full)$/;
const JOIN_WORDS = /^(left|inner|cross|outer|join|on)$/;

function piecesOf(tokens: Token[]): Piece[] {
  const open: Piece[][] = [[]];
  tokens.forEach((token, at) => {
    const { text, start } = token;
    const before = tokens[at - 1];
    const hasSpace = before !== undefined && before.start + before.text.length < start;
    const word = /^[\p{L}_]/u.test(text) && !text.includes("'") ? text.toLowerCase() : '';
    const name = word || /^["`[]/.test(text) ? nameOf(token) : undefined;
    if (text === ')' && open.length > 1) return void open.pop();
    const inside = text === '(' ? [] : undefined;
    if (text !== ';') open.at(-1)!.push({ text, word, name, inside, hasSpace });
    if (inside) open.push(inside);
  });
  return open[0];
}

function print(pieces: Piece[]): string {
  const texts = pieces.map(({ text, inside, hasSpace }, at) => {
    return (hasSpace && at > 0 ? ' ' : '') + (inside ? `(${print(inside)})` : text);
  });
  return texts.join('');
}

function split(pieces: Piece[], isJoint: (piece: Piece) => boolean): Piece[][] {
  const parts: Piece[][] = pieces.length > 0 ? [[]] : [];
  for (const piece of pieces) {
    if (isJoint(piece)) parts.push([]);
    else parts.at(-1)!.push(piece);
  }
  return parts;
}

const isComma = ({ text }: Piece): boolean => text === ',';
const same = (a?: string, b?: string): boolean =>
  a !== undefined && a.toLowerCase() === b?.toLowerCase();

function conjuncts(pieces: Piece[]): string[] {
  if (pieces.some(({ word }) => word === 'or' || word === 'case')) return [`(${print(pieces)})`];
  let isInBetween = false;
  const parts = split(pieces, ({ word }) => {
    const isJoint = word === 'and' && !isInBetween;
    if (word === 'between' || word === 'and') isInBetween = word === 'between';
    return isJoint;
  });
  return parts.map(print);
}

function clausesOf(pieces: Piece[]): Map<string, Piece[]> | undefined {
  if (pieces[0]?.word !== 'select' || pieces.some(({ word }) => UNSUPPORTED.test(word)))
    return undefined;
  const clauses = new Map<string, Piece[]>();
  let current: Piece[] = [];
  pieces.forEach((piece, at) => {
    const isKeyword =
      CLAUSES.includes(piece.word) && !/^(\.|distinct)$/i.test(pieces[at - 1]?.text ?? '');
    if (isKeyword) clauses.set(piece.word, (current = []));
    else if (piece.word !== 'by' || current.length > 0) current.push(piece);
  });
  return clauses;
}

/** Fills in `query.aliases`. False if anything but plain tables is read, or one is read twice. */
function readSources(from: Piece[], tables: readonly Table[], query: Query): boolean {
  for (const source of split(from, (piece) => isComma(piece) || piece.word === 'join')) {
    const end = source.findIndex(({ word }) => JOIN_WORDS.test(word));
    const parts = source.slice(0, end < 0 ? undefined : end).filter(({ word }) => word !== 'as');
    const [name, alias = name, extra] = parts.slice(parts[1]?.text === '.' ? 2 : 0);
    const table = tables.find((one) => same(one.name, name?.name));
    if (!table || extra || alias.inside || query.aliases.has(table)) return false;
    query.aliases.set(table, alias.text);
  }
  return query.aliases.size > 0;
}

/** Writes each column as `alias.column`, so that joining another table makes none ambiguous. */
function qualify(pieces: Piece[], query: Query, dialect?: string): Piece[] {
  if (pieces[0]?.word === 'select') return pieces;
  return pieces.map((piece, at) => {
    if (piece.inside) return { ...piece, inside: qualify(piece.inside, query, dialect) };
    const [before, after] = [pieces[at - 1], pieces[at + 1]];
    if (after?.inside && !after.hasSpace) return piece;
    if (after?.text === '.' || before?.word === 'as' || before?.word === 'collate') return piece;
    for (const [table, alias] of query.aliases) {
      const column = table.columns.find((one) => !one.derived && same(one.name, piece.name));
      if (!column) continue;
      const name = nameInQuery(column.name, dialect);
      return { ...piece, text: before?.text === '.' ? name : `${alias}.${name}` };
    }
    return piece;
  });
}

function readItem(item: Piece[], query: Query, dialect?: string): Query['select'] {
  const [last, before] = [item.at(-1)!, item.at(-2)];
  if (last.text === '*') {
    const sources = [...query.aliases].filter(([, alias]) => !before || same(alias, item[0].text));
    return sources.flatMap(([{ columns }, alias]) =>
      columns
        .filter(({ derived }) => !derived)
        .map(({ name }) => ({ sql: `${alias}.${nameInQuery(name, dialect)}`, name })),
    );
  }
  const isAfterValue =
    before &&
    (before.name !== undefined || before.inside) &&
    !/^(is|not|collate|and|or)$/.test(before.word);
  const isAliased = last.name !== undefined && isAfterValue && last.word !== 'end';
  const value = isAliased ? item.slice(0, before.word === 'as' ? -2 : -1) : item;
  const isColumn = item.length === 1 || before?.text === '.';
  const name = isAliased || (isColumn && last.name) ? last.name! : print(item);
  return [{ sql: print(qualify(value, query, dialect)), name }];
}

/** A position or a name of the result stands for that column, which may move or go. */
function readKey(key: Piece[], query: Query, dialect?: string): string {
  const [first, ...rest] = key;
  const isAlone = rest.every(({ word }) => /^(asc|desc|nulls|first|last)$/.test(word));
  const item =
    query.select[Number(first.text) - 1] ?? query.select.find(({ name }) => same(name, first.name));
  return isAlone && item
    ? `${item.sql} ${print(rest)}`.trim()
    : print(qualify(key, query, dialect));
}

function parsePieces(
  pieces: Piece[],
  tables: readonly Table[],
  dialect?: string,
): Query | undefined {
  const clauses = clausesOf(pieces);
  if (!clauses) return undefined;
  const clause = (name: string): Piece[] => clauses.get(name) ?? [];
  const [source, , alias] = clause('from');
  if (source?.inside && alias?.word === 'kept' && clauses.size === 3 && clauses.has('order')) {
    const kept = parsePieces(source.inside, tables, dialect);
    const isOurs =
      kept?.select.map(({ name }) => quoteName(name)).join(', ') === print(clause('select'));
    return kept && isOurs
      ? { ...kept, resort: split(clause('order'), isComma).map(print) }
      : undefined;
  }
  const query = emptyQuery();
  const limit = print(clause('limit'));
  if (!readSources(clause('from'), tables, query) || !/^\d*$/.test(limit)) return undefined;
  query.isDistinct = clause('select')[0]?.word === 'distinct';
  const items = split(clause('select').slice(query.isDistinct ? 1 : 0), isComma);
  // A filter would change what a window function sees.
  if (items.some((item) => item.length === 0 || /\bover\s*\(/i.test(print(item)))) return undefined;
  const keys = (name: string): string[] =>
    split(clause(name), isComma).map((key) => readKey(key, query, dialect));
  query.select = items.flatMap((item) => readItem(item, query, dialect));
  query.from = [print(clause('from')).replace(/ ((?:LEFT )?JOIN) /g, '\n$1 ')];
  query.where = conjuncts(qualify(clause('where'), query, dialect));
  query.having = conjuncts(qualify(clause('having'), query, dialect));
  return {
    ...query,
    groupBy: keys('group'),
    orderBy: keys('order'),
    limit: limit ? Number(limit) : undefined,
  };
}

/** Undefined for anything but one plain SELECT over known tables. */
export function parseQuery(
  sql: string,
  tables: readonly Table[],
  dialect?: string,
): Query | undefined {
  return parsePieces(piecesOf(tokenize(sql)), tables, dialect);
}

/** The statement without comments or a closing semicolon, so that it can stand in brackets. */
export function bareStatement(sql: string): string {
  return print(piecesOf(tokenize(sql)));
}
