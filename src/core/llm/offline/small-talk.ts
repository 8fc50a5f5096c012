// Requests that are about the reader or the data as a whole, and change no view.
import { listed, plain } from './refusal.js';
import type { Table } from './vocabulary/catalog.js';

const GREETING = /^(hi|hello|hey|help|thanks|thank you|what can (you|i) (do|ask))$/;
const HISTORY = /^(undo|redo|go back)( that| it)?$/;
const OVERVIEWS = [
  /^(what|which) (tables|columns|data)( (are|is) (there|available|here)| do (you|we|i) have)?$/,
  /^(what is|what's) in (the|this|my) (data|database|file)$/,
  /^((show|list|describe|summari[sz]e) )?(me )?(the |all )?(tables|schema|database)$/,
  /^(describe|summari[sz]e|tell me about) (the|this|my) (data|file)$/,
  /^(give me )?(an? )?(summary|overview)$/,
];
/** With one table, these ask for its rows. */
const ALL_DATA = /^show (me )?((the|all|all the|my) data|everything)$/;
const MOST_NAMES = 20;

function firstFew(names: string[]): string[] {
  const more = names.length - MOST_NAMES;
  return more > 0 ? [...names.slice(0, MOST_NAMES), `${more} more`] : names;
}

function overview(tables: Table[]): string {
  const lines = tables.map(({ label, columns }) => {
    const names = columns.filter(({ derived }) => !derived).map((one) => plain(one.label));
    return `**${plain(label)}**: ${listed(firstFew(names))}`;
  });
  return `The data holds:\n\n- ${firstFew(lines).join('\n- ')}`;
}

/** The reply, if the request is of this kind. */
export function smallTalk(request: string, tables: Table[]): string | undefined {
  const words = request.toLowerCase().replace(/^[\s.!?]+|[\s.!?]+$/g, '');
  const isName = tables.some(({ name }) => words.endsWith(name.toLowerCase()));
  if (GREETING.test(words)) return 'I can list, filter, sort and sum up your data.';
  if (HISTORY.test(words)) return 'Please use the Undo and Redo buttons for that.';
  const wantsOverview =
    OVERVIEWS.some((pattern) => pattern.test(words)) || (tables.length > 1 && ALL_DATA.test(words));
  return wantsOverview && !isName ? overview(tables) : undefined;
}
