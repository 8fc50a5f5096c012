import { mount } from '../../../test/support/dom.js';
import { Orchestrator } from '../../core/orchestrator/orchestrator.js';
import './ai-form.js';

/** Drives a form through real turns. Only the model is scripted. */
export function driver(element) {
  const requests = [];
  let steps = [];
  const provider = {
    async *stream({ signal: _, ...request }) {
      requests.push(structuredClone(request));
      let step = steps.shift();
      while (typeof step === 'function') {
        await step();
        step = steps.shift();
      }
      const call = step && {
        id: `c${requests.length}`,
        name: step[0],
        arguments: JSON.stringify(step[1] ?? {}),
      };
      yield call ? { type: 'tool-call', call } : { type: 'text', text: 'Done.' };
      yield { type: 'finish', reason: call ? 'tool-calls' : 'stop' };
    },
  };
  const orchestrator = new Orchestrator({ provider, controllers: [element.controller] });

  /** Each step is a tool call, or a function that runs while the model is "thinking". */
  async function turn(...script) {
    steps = script;
    const { status, error } = await orchestrator.prompt('Fill it in.');
    await element.whenIdle();
    const output = requests.at(-1).messages.findLast(({ role }) => role === 'tool')?.output;
    return { status, error, output };
  }
  async function move(direction) {
    orchestrator[direction]();
    await element.whenIdle();
  }
  return {
    orchestrator,
    turn,
    fill: (values) => turn(['fill_form', { values }]),
    undo: () => move('undo'),
    redo: () => move('redo'),
    sent: () => JSON.stringify(requests),
    async fieldsSeen() {
      const { output } = await turn(['get_form_state']);
      const { fields } = JSON.parse(/<data>(.*)<\/data>/.exec(output)[1]);
      return Object.fromEntries(fields.map(({ name, ...field }) => [name, field]));
    },
  };
}

export async function wrapped(markup, attributes = '') {
  const element = mount(`<ai-form ${attributes}><form>${markup}</form></ai-form>`);
  await element.whenIdle();
  const form = element.firstElementChild;
  return { element, form, at: form.elements, ...driver(element) };
}

export const marked = (form) =>
  [...form.querySelectorAll('[data-ai-filled]')].map(({ name }) => name);

export const buttonOf = (element, text) =>
  [...element.shadowRoot.querySelectorAll('button')].find((one) => one.textContent.trim() === text);
