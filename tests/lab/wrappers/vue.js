import { QuillEditor } from '@vueup/vue-quill';
import { createApp, h, nextTick, ref } from 'vue';

export function mount(host, html) {
  const content = ref(html);
  async function setHtml(value) {
    content.value = value;
    await nextTick();
  }
  return new Promise((resolve) => {
    const onReady = (quill) => resolve({ quill, setHtml });
    createApp(() => h(QuillEditor, { content: content.value, contentType: 'html', onReady })).mount(host);
  });
}
