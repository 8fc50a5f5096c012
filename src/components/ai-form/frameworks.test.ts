import { assert } from 'chai';
import { createElement as h, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { createApp, reactive } from 'vue/dist/vue.esm-browser.prod.js';
import { mount, until } from '../../../test/support/dom.js';
import { driver, marked } from './ai-form.fixture.js';

const EMPTY = { name: '', note: '', land: 'no', room: 's', pets: false, meals: [] };
const VALUES = { name: 'ann', note: 'hi', land: 'fi', room: 'd', pets: true, meals: ['b', 'l'] };

const apps = {
  React(container) {
    let latest;
    function Form() {
      const [state, setState] = useState(EMPTY);
      latest = state;
      const bind = (name, read) => ({
        name,
        onChange: ({ target }) => setState({ ...state, [name]: read(target) }),
      });
      const text = (name, spell = String) => ({
        value: state[name],
        ...bind(name, ({ value }) => spell(value)),
      });
      const toggle = ({ value, checked }) =>
        checked ? [...state.meals, value] : state.meals.filter((one) => one !== value);
      return h(
        'form',
        null,
        h(
          'input',
          text('name', (value) => value.toUpperCase()),
        ),
        h('textarea', text('note')),
        h('select', text('land'), h('option', null, 'no'), h('option', null, 'fi')),
        ...['s', 'd'].map((value) =>
          h('input', { ...text('room'), type: 'radio', value, checked: state.room === value }),
        ),
        h('input', {
          type: 'checkbox',
          checked: state.pets,
          ...bind('pets', ({ checked }) => checked),
        }),
        ...['b', 'l'].map((value) =>
          h('input', {
            type: 'checkbox',
            value,
            checked: state.meals.includes(value),
            ...bind('meals', toggle),
          }),
        ),
      );
    }
    createRoot(container).render(h('ai-form', null, h(Form)));
    return () => latest;
  },
  Vue(container) {
    const state = reactive(structuredClone(EMPTY));
    const app = createApp({
      data: () => ({ state }),
      template: `<ai-form><form>
        <input name="name" :value="state.name" @input="state.name = $event.target.value.toUpperCase()">
        <textarea name="note" v-model.lazy="state.note" />
        <select name="land" v-model="state.land"><option>no</option><option>fi</option></select>
        <input v-for="value in ['s', 'd']" type="radio" name="room" :value v-model="state.room">
        <input type="checkbox" name="pets" v-model="state.pets">
        <input v-for="value in ['b', 'l']" type="checkbox" name="meals" :value v-model="state.meals">
      </form></ai-form>`,
    });
    app.config.compilerOptions.isCustomElement = (tag) => tag === 'ai-form';
    app.mount(container);
    return () => JSON.parse(JSON.stringify(state));
  },
};

describe('<ai-form> around controlled inputs', () => {
  for (const [name, start] of Object.entries(apps)) {
    it(`fills ${name}'s state, marks what it respelled, and undoes`, async () => {
      const container = mount('<div></div>');
      const state = start(container);
      const element = await until(() => container.querySelector('ai-form'));
      const { fill, undo } = driver(element);
      await fill(VALUES);
      assert.deepEqual(state(), { ...VALUES, name: 'ANN' });
      assert.deepEqual(element.getState().values, state());
      assert.sameMembers([...new Set(marked(element))], Object.keys(VALUES));
      await undo();
      assert.deepEqual(state(), EMPTY);
      assert.deepEqual(element.getState(), { values: EMPTY, filled: {} });
    });
  }
});
