// Everyday turns of phrase, and the plainer words that the grammar reads them as.

type Idiom = [pattern: RegExp, plainly: string];

/** Word for word, these would be read as something else. */
const MISLEADING: Idiom[] = [
  [
    /\bhow many (?!units\b)(.+?) (?:(?:did|have) (?:we|i) (?:sell|sold)|(?:were|have been) sold)\b/i,
    'total quantity sold of $1',
  ],
  [/\bfirst(?:,| and| &) (middle,? and )?last (name)s?\b/i, 'first $2, $1last $2'],
  [/\bmiddle,? and last name\b/i, 'middle name and last name'],
  [/\bup to (?=(?:19[5-9]\d|20(?!00)[0-3]\d)\b)/i, 'until '],
  [
    /^((?:show |list |me |the )*(?!(?:show|list|me|the|each|every|which|best|top) )\w+) team\W*$/i,
    '$1 employees',
  ],
  [/\bhow many total\b/i, 'how many'],
  [/\bspen[dt]s? the (most|least) on (salaries|wages|pay)\b/i, 'has the $1 total $2'],
  [/^who (?:was|were) (\w+ed|born) first\b/i, 'who has the earliest $1'],
  [/^who (?:was|were) (\w+ed|born) (?:last|most recently)\b/i, 'who has the latest $1'],
  [/\b(?:trends?|over time) (?=(?:by|per) (?:year|quarter|month|week|day)\b)/i, ''],
  [/\b((?:annual|yearly|quarterly|weekly|daily) (?:\w+ )?)trends?\b/i, '$1'],
];

/** A word of these may be a name or a value in the data, which then comes first. */
const FIGURATIVE: Idiom[] = [
  [
    /\bhow much (?:money )?(?:did|have) (?:we|i) (?:make|made|sell|sold|earn|earned|bring in)\b/i,
    'total revenue',
  ],
  [/\bhow much (?:money )?(?:(?:did|have) (?:we|i)|was) spen[dt]\b/i, 'total spent'],
  [/\bhow much (?:money )?(?:did|has) (.+?) spen[dt]\b/i, 'total spent for $1'],
  [/\bhow much (?:money )?(?:does|do) (.+?) (?:earn|make|get paid)\b/i, 'salary of $1'],
  [/\bhow much (?:is|does) (.+?)(?: cost)?\W*$/i, 'price of $1'],
  [/\bwho makes the (most|least)(?: money)?\b/i, 'who earns the $1'],
  [/\bmak(?:e|es|ing) (?=(?:more|less|over|under|at least|between) )/i, 'earning '],
  [/\b(?:total )?payroll\b/i, 'total salary'],
  [/\b(recent|latest|newest) hires\b/i, '$1 employees'],
  [/\b(?:new )?hires\b/i, 'employees hired'],
  [/\b(?:top|highest|biggest) (\d+ )?earner(s?)\b/i, '$1highest paid employee$2'],
  [/\b((?:highest|lowest|best)[ -]paid) (\d+)\b/i, '$2 $1'],
  [/\b(?:buys|spends) the (most|least)\b/i, 'spent the $1'],
  [/\blongest[ -]serving\b/i, 'earliest hired'],
  [/\bsales ?(?:people|reps)\b/i, 'employees'],
  [/\bsales ?(?:person|rep)\b/i, 'employee'],
  [/\b(?:range of (\w+)|(\w+) range)\b/i, 'lowest and highest $1$2'],
  [/\bbest (month|quarter|year|week|day)\b/i, '$1 with the highest revenue'],
  [/\bworst (month|quarter|year|week|day)\b/i, '$1 with the lowest revenue'],
  [/\bsells? the (most|least)\b/i, 'sold the $1'],
  [/^when (?:was|is) (?=the (?:first|last|latest|earliest|most recent) )/i, ''],
  [/^when was (.+) (\w+ed|born)\W*$/i, '$2 date of $1'],
  [/^where (?:is|are)\b/i, 'location of'],
  [/\bis negative\b/i, 'is under 0'],
  [/\bis positive\b/i, 'is over 0'],
  // Unless a column is called that, "monthly revenue" is revenue by month.
  [/^((?:show |me |the |total )*)(month|week|quarter|year)ly (\w+)/i, '$1$3 by $2'],
  [/^make (?:it|that) (?:the )?(?:top )?(\d+)\W*$/i, 'top $1'],
  [/^(?:reset|start over|show (?:them )?all(?: again)?)\W*$/i, 'clear filters, remove the limit'],
];

function reword(request: string, idioms: Idiom[]): string {
  return idioms.reduce((text, [pattern, plainly]) => text.replace(pattern, plainly), request);
}

/** The wordings to try in turn. The request as it was typed is among them. */
export function wordingsOf(request: string): string[] {
  // What stands in quotation marks is data.
  if (/["“]|(?<!\w)['‘]/.test(request)) return [request];
  const plain = reword(request, MISLEADING);
  return [...new Set([plain, request, reword(plain, FIGURATIVE)])];
}
