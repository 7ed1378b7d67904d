/** One list of tasks, as four libraries would draw it. Each round builds it, updates it and removes it. */
import $ from 'jquery';
import { html, LitElement } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { h, render } from 'vue';
import { times, unique } from './data.js';

const { element, host } = lab;

const classOf = ({ done }) => (done ? 'task done' : 'task');
const addressOf = ({ id }) => `/tasks/${id}`;
const noop = () => {};

/** The states that the list goes through in each of three steps: it is filled, changed and emptied. */
function steps() {
  const added = times(120, unique).map((id) => ({ id, title: `Task ${id}`, done: false }));
  const ticked = added.map((task, index) => (index % 2 ? task : { ...task, done: true }));
  const renamed = ticked.map((task, index) => (index % 3 ? task : { ...task, title: `${task.title}, moved` }));
  const filling = [30, 60, 90, 120].map((count) => added.slice(0, count));
  return [filling, [ticked, renamed], [renamed.filter(({ done }) => !done), []]];
}

/** `mount` takes the application's element, and returns the function that draws a state in it. */
const application = (mount) => () => {
  const container = host(host(host()));
  const draw = mount(container);
  return async () => {
    for (const states of steps()) {
      for (const tasks of states) await draw(tasks);
      // A reader waits for the layout too.
      container.getBoundingClientRect();
    }
  };
};

function react(container) {
  const root = createRoot(container);
  const Task = ({ task }) =>
    createElement(
      'li',
      { className: classOf(task), 'data-id': task.id },
      createElement('input', { type: 'checkbox', checked: task.done, onChange: noop }),
      createElement('a', { href: addressOf(task) }, task.title),
      createElement('button', { type: 'button', 'aria-label': `Remove ${task.title}`, onClick: noop }, 'x'),
    );
  const list = (tasks) =>
    createElement(
      'ul',
      null,
      tasks.map((task) => createElement(Task, { key: task.id, task })),
    );
  return (tasks) => flushSync(() => root.render(list(tasks)));
}

function vue(container) {
  const Task = {
    props: ['task'],
    render: ({ task }) =>
      h('li', { class: classOf(task), 'data-id': task.id }, [
        h('input', { type: 'checkbox', checked: task.done, onChange: noop }),
        h('a', { href: addressOf(task) }, task.title),
        h('button', { type: 'button', 'aria-label': `Remove ${task.title}`, onClick: noop }, 'x'),
      ]),
  };
  return (tasks) =>
    render(
      h(
        'ul',
        tasks.map((task) => h(Task, { key: task.id, task })),
      ),
      container,
    );
}

/** Each task is a component with a shadow root, which draws itself in a microtask. */
function lit(container) {
  class Task extends LitElement {
    static properties = { task: { attribute: false } };

    render() {
      const { task } = this;
      return html`<li class=${classOf(task)} data-id=${task.id}>
        <input type="checkbox" .checked=${task.done} @change=${noop} />
        <a href=${addressOf(task)}>${task.title}</a>
        <button type="button" aria-label="Remove ${task.title}" @click=${noop}>x</button>
      </li>`;
    }
  }
  class List extends LitElement {
    static properties = { tasks: { attribute: false } };

    render() {
      return repeat(
        this.tasks ?? [],
        ({ id }) => id,
        (task) => html`<task-row .task=${task}></task-row>`,
      );
    }
  }
  customElements.define('task-row', Task);
  customElements.define('task-list', List);
  const list = container.appendChild(element('task-list'));
  return async (tasks) => {
    await Object.assign(list, { tasks }).updateComplete;
    await Promise.all([...list.shadowRoot.children].map((row) => row.updateComplete));
  };
}

/** Rows come from strings of markup, and are changed in place. */
function jquery(container) {
  const list = $('<ul>').appendTo(container);
  const rows = new Map();
  function add(task) {
    const row = $(
      `<li class="task" data-id="${task.id}"><input type="checkbox"><a href="${addressOf(task)}"></a>` +
        '<button type="button">x</button></li>',
    );
    row.find('input').on('change', noop);
    row.find('button').on('click', noop);
    return row.appendTo(list);
  }
  function update(row, { title, done }) {
    row.toggleClass('done', done).find('input').prop('checked', done);
    row.find('a').text(title);
    row.find('button').attr('aria-label', `Remove ${title}`);
  }
  return (tasks) => {
    const kept = new Set(tasks.map(({ id }) => id));
    for (const [id, { row }] of rows) {
      if (kept.has(id)) continue;
      row.remove();
      rows.delete(id);
    }
    for (const task of tasks) {
      const { row = add(task), drawn } = rows.get(task.id) ?? {};
      if (drawn !== task) update(row, task);
      rows.set(task.id, { row, drawn: task });
    }
  };
}

export const APPLICATION_WORK = {
  React: application(react),
  Vue: application(vue),
  Lit: application(lit),
  jQuery: application(jquery),
};
