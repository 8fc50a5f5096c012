// The shapes that JSX and Vue templates share. Types only.
import type { LitElement } from 'lit';
import type * as askgrid from '../../index.js';

export interface Elements {
  'ai-workspace': askgrid.AiWorkspace;
  'ai-chat': askgrid.AiChat;
  'ai-message-list': askgrid.AiMessageList;
  'ai-message-input': askgrid.AiMessageInput;
  'ai-grid': askgrid.AiGrid;
  'ai-chart': askgrid.AiChart;
  'ai-dashboard': askgrid.AiDashboard;
  'ai-form': askgrid.AiForm;
  'ai-files': askgrid.AiFiles;
}

/** An element's own members, all optional. */
export type OwnProperties<Element> = Partial<Omit<Element, keyof LitElement>>;

export type Events = {
  [
    Name in keyof GlobalEventHandlersEventMap as Extract<Name, `ai-${string}`>
  ]: GlobalEventHandlersEventMap[Name];
};

/** `ai-state-change` becomes `AiStateChange`. */
export type Pascal<Name> = Name extends `${infer Head}-${infer Rest}`
  ? `${Capitalize<Head>}${Pascal<Rest>}`
  : Capitalize<Name & string>;
