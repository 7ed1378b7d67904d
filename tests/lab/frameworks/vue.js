import { createApp, createSSRApp, h, nextTick, ref, Teleport, watch } from 'vue';

/** `v-html` compiles to the prop `innerHTML`. */
const LAYOUTS = {
  view: (innerHTML) => h('div', { class: 'ql-editor', innerHTML }),
  classLast: (innerHTML) => h('div', { innerHTML, class: 'ql-editor' }),
  child: (innerHTML) => h('div', { class: 'ql-editor' }, [h('section', { innerHTML })]),
  plain: (innerHTML) => h('article', [h('div', { innerHTML })]),
};

function draw(host, layout, html) {
  const shown = ref(html);
  const Post = { props: ['html'], setup: (props) => () => LAYOUTS[layout](props.html) };
  createApp(() => h('main', [h(Post, { html: shown.value })])).mount(host);
  return (value) => ((shown.value = value), nextTick());
}

/** An app that the server rendered, which then opens a dialog on `body`. Hydration leaves no mark on its host. */
async function drawInTeleport(host, html) {
  const shown = ref();
  const show = (value) => ((shown.value = value), nextTick());
  host.innerHTML = '<main><!----></main>';
  const dialog = () => h(Teleport, { to: 'body' }, [LAYOUTS.plain(shown.value)]);
  createSSRApp(() => h('main', [shown.value ? dialog() : null])).mount(host);
  await show(html);
  return show;
}

window.vue = { createApp, h, nextTick, ref, watch, draw, drawInTeleport };
