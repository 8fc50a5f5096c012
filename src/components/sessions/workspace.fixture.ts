import { mount, queryDeep } from '../../../test/support/dom.js';
import { scriptedModel, showQuery } from '../../../test/support/scripted-model.js';
import '../ai-workspace/index.js';
import '../ai-chat/index.js';
import '../ai-grid/index.js';

export const newName = () => `name ${Math.random()}`;

export const csvFile = (name, text) => new File([text], `${name}.csv`);

/** An idle workspace with these properties, a chat and a grid. */
export async function openWorkspace(properties = {}, views = '<ai-grid></ai-grid>') {
  const workspace = mount(`<ai-workspace><ai-chat></ai-chat>${views}</ai-workspace>`);
  const chat = workspace.querySelector('ai-chat');
  const model = (chat.provider = scriptedModel());
  await Object.assign(workspace, properties).whenIdle();
  return {
    workspace,
    chat,
    model,
    grid: workspace.querySelector('ai-grid'),
    async ask(prompt, query = 'SELECT 1') {
      model.replies.push(...showQuery(query));
      await chat.prompt(prompt);
      await workspace.whenIdle();
    },
    prompts: () => chat.history.filter(({ role }) => role === 'user').map(({ text }) => text),
    tables: async () => (await workspace.database.tables()).map(({ table }) => table).sort(),
    rows: async (sql) => (await workspace.database.query(sql)).rows,
    button: (name) => queryDeep(workspace, 'button').find((one) => one.textContent.trim() === name),
  };
}
