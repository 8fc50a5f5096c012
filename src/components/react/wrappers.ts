import { createComponent, type EventName, type ReactWebComponent } from '@lit/react';
import * as React from 'react';
import { AiWorkspace as Workspace } from '../ai-workspace/index.js';
import { AiChart as Chart } from '../ai-chart/index.js';
import { AiChat as Chat } from '../ai-chat/index.js';
import { AiDashboard as Dashboard } from '../ai-dashboard/index.js';
import { AiFiles as Files } from '../ai-files/index.js';
import { AiForm as Form } from '../ai-form/index.js';
import { AiGrid as Grid } from '../ai-grid/index.js';
import { AiMessageInput as MessageInput } from '../ai-message-input/index.js';
import { AiMessageList as MessageList } from '../ai-message-list/index.js';
import type { Events, Pascal } from '../embed/element-types.js';

type Listeners = { [Name in keyof Events as `on${Pascal<Name>}`]: EventName<Events[Name]> };

/** Every event bubbles, so every wrapper takes a listener for each. */
const events = {
  onAiError: 'ai-error',
  onAiLoad: 'ai-load',
  onAiMarkClick: 'ai-mark-click',
  onAiProgress: 'ai-progress',
  onAiRequest: 'ai-request',
  onAiResponse: 'ai-response',
  onAiRowChange: 'ai-row-change',
  onAiSelectionChange: 'ai-selection-change',
  onAiStateChange: 'ai-state-change',
  onAiStop: 'ai-stop',
  onAiSubmit: 'ai-submit',
} satisfies { [Name in keyof Events as `on${Pascal<Name>}`]: Name } as Listeners;

function wrap<Element extends HTMLElement>(
  tagName: string,
  elementClass: new () => Element,
): ReactWebComponent<Element, Listeners> {
  return createComponent({ react: React, tagName, elementClass, events });
}

export const AiWorkspace = wrap('ai-workspace', Workspace);
export const AiChat = wrap('ai-chat', Chat);
export const AiMessageList = wrap('ai-message-list', MessageList);
export const AiMessageInput = wrap('ai-message-input', MessageInput);
export const AiGrid = wrap('ai-grid', Grid);
export const AiChart = wrap('ai-chart', Chart);
export const AiDashboard = wrap('ai-dashboard', Dashboard);
export const AiForm = wrap('ai-form', Form);
export const AiFiles = wrap('ai-files', Files);
