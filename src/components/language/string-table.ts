import type { chartStrings } from '../ai-chart/ai-chart.strings.js';
import type { chartBodyStrings } from '../ai-chart/chart-body.strings.js';
import type { chatStrings } from '../ai-chat/ai-chat.strings.js';
import type { dashboardStrings } from '../ai-dashboard/ai-dashboard.strings.js';
import type { boardStrings } from '../ai-dashboard/board.strings.js';
import type { filesStrings } from '../ai-files/ai-files.strings.js';
import type { formStrings } from '../ai-form/ai-form.strings.js';
import type { gridStrings } from '../ai-grid/ai-grid.strings.js';
import type { inputStrings } from '../ai-message-input/ai-message-input.strings.js';
import type { listStrings } from '../ai-message-list/ai-message-list.strings.js';
import type { binderStrings } from '../forms/binder.strings.js';
import type { workspaceBarStrings } from '../sessions/workspace-bar.strings.js';
import type { sqlPanelStrings } from '../sql-panel/sql-panel.strings.js';
import { addTranslation } from './translations.js';

/** Every string of the interface. The English ones live beside their elements, and load with them. */
export interface StringTable {
  binder: typeof binderStrings;
  chart: typeof chartStrings & typeof chartBodyStrings;
  chat: typeof chatStrings;
  dashboard: typeof dashboardStrings & typeof boardStrings;
  files: typeof filesStrings;
  form: typeof formStrings;
  grid: typeof gridStrings;
  messageInput: typeof inputStrings;
  messageList: typeof listStrings;
  sqlPanel: typeof sqlPanelStrings;
  workspace: typeof workspaceBarStrings;
}

/** Any part of the string table, by section and key. Later releases may add to both. */
export type Strings = { [Section in keyof StringTable]?: Partial<StringTable[Section]> };

/** Replaces strings for a language such as `fr` or `de-CH`, at once and in every element. */
export function setStrings(language: string, strings: Strings): void {
  addTranslation(language, strings);
}
