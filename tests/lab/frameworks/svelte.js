/** Runs on the server: Svelte's components are compiled. */
const POST = `<script>
  let { layout, first } = $props();
  let html = $state(first);
  export const show = (value) => (html = value);
</script>
{#if layout === 'view'}
  <div class="ql-editor">{@html html}</div>
{:else if layout === 'plain'}
  <article><h1>Post</h1>{@html html}</article>
{:else}
  <div class="ql-editor"><h1>Post</h1>{@html html}<hr /></div>
{/if}`;

export async function svelteSource() {
  const { compile } = await import('svelte/compiler');
  return `${compile(POST, { name: 'Post' }).js.code}
    import { flushSync, mount } from 'svelte';
    window.svelte = {
      draw(target, layout, first) {
        const post = flushSync(() => mount(Post, { target, props: { layout, first } }));
        return (value) => flushSync(() => void post.show(value));
      },
    };`;
}
