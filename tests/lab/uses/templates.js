/** Views that a site binds in a framework's template. Each runs on a reading page, and beside an editor. */
import { editor, editorIfAny, element, framework, host, nextTask, styleSheet, textsOf, until } from '../page.js';

export const POST = '<h2>Plan</h2><p>Ship on <strong>Friday</strong>, see <a href="/notes">the notes</a>.</p>';
export const POST_TEXT = 'PlanShip on Friday, see the notes.';
const REPLY = '<p class="ql-align-center">Agreed</p>';

/** How sites dress a view, given the attribute that binds it. */
const WRAPPERS = [
  (binding) => `<div class="ql-editor" ${binding}></div>`,
  (binding) => `<div class="ql-snow">\n  <div class="ql-editor" ${binding}></div>\n</div>`,
  (binding) => `<div class="ql-container ql-bubble"><div ${binding} class="prose ql-editor"></div></div>`,
];

/** `draw(box)` has the framework fill `box`. The texts of its views and of its `b` elements must be as given. */
const drawn = (draw, expected) => ({
  expected,
  async run() {
    await styleSheet();
    const [quill, box] = [editorIfAny(), host()];
    await draw(box);
    await nextTask();
    return { quill, views: textsOf('.ql-editor', box), labels: textsOf('b', box) };
  },
});

const inEachWrapper = (show, binding) =>
  drawn(
    async (box) => {
      for (const wrap of WRAPPERS) await show(host(box), wrap(binding));
    },
    { views: WRAPPERS.map(() => POST_TEXT) },
  );

let apps = 0;

/** Shows `template` as an AngularJS component's. */
async function angularJs(box, template) {
  await framework('angularjs');
  function controller($sce) {
    const posts = [POST, REPLY].map((html, index) => ({ body: $sce.trustAsHtml(html), author: `Author ${index}` }));
    Object.assign(this, { posts, body: posts[0].body, isAdmin: false, isOpen: true });
  }
  const app = window.angular.module(`app${++apps}`, []);
  app.component('sitePost', { template, controller: ['$sce', controller] });
  box.append(element('site-post'));
  window.angular.bootstrap(box, [app.name]);
}

/** Shows `template` as a fragment that the site has fetched, in an Alpine component. */
async function alpine(box, template) {
  await framework('alpine');
  window.post = () => ({ body: POST, replies: [POST, REPLY], author: 'Ada', isAdmin: false, isOpen: true });
  box.innerHTML = `<section x-data="post()">${template}</section>`;
  await nextTask();
}

/** Shows `template` as a Knockout component's. */
async function knockout(box, template) {
  const ko = await framework('ko');
  const name = `site-post${++apps}`;
  const instance = { body: ko.observable(POST), replies: [POST, REPLY], author: 'Ada', isAdmin: false, isOpen: true };
  ko.components.register(name, { template, viewModel: { instance } });
  const component = box.appendChild(element(name));
  ko.applyBindings({}, box);
  await until(() => component.firstChild);
}

/** Livewire parses the server's new HTML in a scratch element, and morphs clones of its nodes into the page. */
async function livewire(box, html) {
  await framework('alpine');
  const fresh = element('div', { innerHTML: html });
  box.append(fresh.firstElementChild.cloneNode(true));
  await nextTask();
}

export const TEMPLATE_USES = {
  'a view that AngularJS binds, in each usual wrapper': inEachWrapper(angularJs, 'ng-bind-html="$ctrl.body"'),
  'a view that Alpine binds, in each usual wrapper': inEachWrapper(alpine, 'x-html="body"'),
  'a view that Knockout binds, in each usual wrapper': inEachWrapper(knockout, 'data-bind="html: body"'),

  "AngularJS's conditions before and after a view with its post written in": drawn(
    (box) =>
      angularJs(
        box,
        `<b ng-if="$ctrl.isAdmin">Draft</b><div class="ql-editor">${POST}</div>
        <b ng-if="$ctrl.isAdmin">Delete</b><b ng-if="$ctrl.isOpen">Reply</b>`,
      ),
    { views: [POST_TEXT], labels: ['Reply'] },
  ),
  "Alpine's conditions before and after a view with its post written in": drawn(
    (box) =>
      alpine(
        box,
        `<b x-text="author"></b><div class="ql-snow"><div class="ql-editor">${POST}</div></div>
        <template x-if="isAdmin"><b>Delete</b></template><template x-if="isOpen"><b>Reply</b></template>`,
      ),
    { views: [POST_TEXT], labels: ['Ada', 'Reply'] },
  ),

  // In these, more of the site's `div` elements follow the view, which is empty: its post comes by the binding.
  'a feed of cards that AngularJS repeats, each with a view and a footer': drawn(
    (box) =>
      angularJs(
        box,
        `<div class="card" ng-repeat="post in $ctrl.posts">
          <div class="ql-snow"><div class="ql-editor" ng-bind-html="post.body"></div></div>
          <div class="footer"><b ng-bind="post.author"></b><b ng-if="$ctrl.isAdmin">Delete</b></div>
        </div>`,
      ),
    { views: [POST_TEXT, 'Agreed'], labels: ['Author 0', 'Author 1'] },
  ),
  'a feed of cards that Alpine repeats, each with a view and a footer': drawn(
    (box) =>
      alpine(
        box,
        `<template x-for="reply in replies"><div class="card">
          <div class="ql-editor" x-html="reply"></div>
          <div class="footer"><b x-text="author"></b><template x-if="isAdmin"><b>Delete</b></template></div>
        </div></template>`,
      ),
    { views: [POST_TEXT, 'Agreed'], labels: ['Ada', 'Ada'] },
  ),
  'a feed of cards that Knockout repeats, each with a view and a footer': drawn(
    (box) =>
      knockout(
        box,
        `<div data-bind="foreach: replies"><div class="card">
          <div class="ql-snow"><div class="ql-editor" data-bind="html: $data"></div></div>
          <div class="footer"><b data-bind="text: $parent.author"></b><!-- ko if: $parent.isAdmin --><b>Delete</b><!-- /ko --></div>
        </div></div>`,
      ),
    { views: [POST_TEXT, 'Agreed'], labels: ['Ada', 'Ada'] },
  ),

  "a Livewire component's new HTML, with a view between its controls": drawn(
    (box) =>
      livewire(
        box,
        `<div wire:id="c1" x-data="{ likes: 3 }"><b x-text="likes"></b><button @click="likes++">Like</button>
          <div class="ql-snow" wire:key="post-1"><div class="ql-editor">${POST}</div></div>
          <button wire:click="remove(1)" wire:loading.attr="disabled">Delete</button>
        </div>`,
      ),
    { views: [POST_TEXT], labels: ['3'] },
  ),
};

const edited = (run) => ({ run, expected: { model: `Our ${POST_TEXT}`, preview: [`Our ${POST_TEXT}`] } });

/** Types into the editor that a framework has started, and tells what reached the site's model and its preview. */
async function typeInto(quill, box, readModel) {
  quill.insertText(0, 'Our ', 'user');
  await nextTask();
  const model = element('template', { innerHTML: readModel() }).content.textContent;
  return { quill, model, preview: textsOf('aside .ql-editor', box) };
}

/** Editors that a framework's directive starts, each with a preview. */
export const BOUND_EDITOR_USES = {
  "an editor that Alpine starts in a Livewire component, on the server's post": edited(async () => {
    const box = host();
    window.Quill = stack.Quill;
    await livewire(
      box,
      `<div wire:id="c2" x-data="{ content: '' }" @quill-input="content = window.model = $event.detail">
        <aside><div class="ql-editor" x-html="content"></div></aside>
        <div wire:ignore><div x-ref="body" wire:model.defer="body" x-init="
          window.quill = new Quill($refs.body, { theme: 'snow' });
          quill.on('text-change', () => $dispatch('quill-input', quill.root.innerHTML))">${POST}</div></div>
      </div>`,
    );
    return typeInto(window.quill, box, () => window.model);
  }),
  'an editor that a Knockout binding starts': edited(async () => {
    const [ko, box] = [await framework('ko'), host()];
    const body = ko.observable(POST);
    let quill;
    ko.bindingHandlers.quill = {
      init(container, accessor) {
        quill = editor({ theme: 'snow' }, container);
        quill.clipboard.dangerouslyPasteHTML(accessor()());
        quill.on('text-change', () => accessor()(quill.root.innerHTML));
        return { controlsDescendantBindings: true };
      },
    };
    box.innerHTML =
      '<div data-bind="quill: body"></div><aside><p class="ql-editor" data-bind="html: body"></p></aside>';
    ko.applyBindings({ body }, box);
    return typeInto(quill, box, body);
  }),
  'an editor that an AngularJS directive starts': edited(async () => {
    await framework('angularjs');
    const box = host();
    let quill, model;
    const directive = ($sce) => ({
      template: '<div></div><aside class="ql-snow"><div class="ql-editor" ng-bind-html="body"></div></aside>',
      link(scope, root) {
        quill = editor({ theme: 'snow' }, root[0].firstChild);
        quill.clipboard.dangerouslyPasteHTML(POST);
        quill.on('text-change', () =>
          scope.$apply(() => (scope.body = $sce.trustAsHtml((model = quill.root.innerHTML)))),
        );
      },
    });
    window.angular.module('editing', []).directive('siteEditor', ['$sce', directive]);
    box.append(element('site-editor'));
    window.angular.bootstrap(box, ['editing']);
    return typeInto(quill, box, () => model);
  }),
};
