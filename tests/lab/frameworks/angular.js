import 'zone.js';
import '@angular/compiler';
import { Dialog } from '@angular/cdk/dialog';
import { Component, createComponent, NgZone, ViewEncapsulation } from '@angular/core';
import { createApplication, DomSanitizer } from '@angular/platform-browser';

const LAYOUTS = {
  view: '<div class="ql-editor" [innerHTML]="html"></div>',
  classLast: `<div [innerHTML]="html" [class]="'ql-editor'"></div>`,
  child: '<div class="ql-editor"><section [innerHTML]="html"></section></div>',
  plain: '<article><div [innerHTML]="html"></div></article>',
};

const started = createApplication();
const components = new Map();

function componentOf(template, options) {
  const key = JSON.stringify([template, options]);
  if (!components.has(key))
    components.set(key, Component({ selector: `lab-${components.size}`, template, ...options })(class {}));
  return components.get(key);
}

async function mount(hostElement, template, fields, options) {
  const app = await started;
  return app.injector.get(NgZone).run(() => {
    const component = createComponent(componentOf(template, options), {
      environmentInjector: app.injector,
      hostElement,
    });
    app.attachView(component.hostView);
    return Object.assign(component.instance, fields);
  });
}

/** Angular's own sanitiser drops Quill's styles, so sites bypass it. */
async function bind(post, html) {
  const app = await started;
  const show = (value) => ((post.html = app.injector.get(DomSanitizer).bypassSecurityTrustHtml(value)), app.tick());
  show(html);
  return show;
}

const draw = async (host, layout, html) => bind(await mount(host, LAYOUTS[layout]), html);

const drawInShadow = async (host, html) =>
  bind(await mount(host, LAYOUTS.plain, {}, { encapsulation: ViewEncapsulation.ShadowDom }), html);

/** The CDK's overlays hang off `body`, outside the app's own element. */
async function drawInDialog(host, html) {
  await mount(host, '<h1>Posts</h1>');
  const { injector } = await started;
  const dialog = injector.get(NgZone).run(() => injector.get(Dialog).open(componentOf(LAYOUTS.plain)));
  return bind(dialog.componentInstance, html);
}

window.angular = { mount, draw, drawInShadow, drawInDialog };
