import { mount, queryDeep } from '../../../test/support/dom.js';
import { scriptedModel } from '../../../test/support/scripted-model.js';
import '../ai-workspace/index.js';
import '../ai-grid/index.js';
import './index.js';

export const ORDERS = [
  { id: 1, status: 'Shipped', city: 'Oslo' },
  { id: 2, status: 'Pending', city: 'Lima' },
];

/** A workspace whose data is still loading, with a scripted model. */
export function mountChat(replies, { attributes = '', views = '<ai-grid></ai-grid>', data } = {}) {
  const workspace = mount(`<ai-workspace><ai-chat ${attributes}></ai-chat>${views}</ai-workspace>`);
  workspace.data = data ?? { orders: ORDERS };
  const chat = workspace.querySelector('ai-chat');
  const model = (chat.provider = scriptedModel(...replies));
  const text = (selector) =>
    queryDeep(chat, selector).map((one) => one.textContent.replace(/\s+/g, ' ').trim());
  const button = (name) =>
    queryDeep(chat, 'button').find((one) => (one.ariaLabel ?? one.textContent.trim()) === name);
  return { workspace, chat, model, grid: workspace.querySelector('ai-grid'), text, button };
}
