import 'devextreme/integration/knockout';
import ko from 'knockout';
import { controlsOf, optionsFor } from './devextreme.js';

export async function mount(host, html) {
  host.innerHTML = `<div data-bind="dxHtmlEditor: options">
    <div data-options="dxTemplate: { name: 'row' }"><b data-bind="text: name"></b></div>
    <span data-options="dxTemplate: { name: 'picked' }"><i data-bind="text: marker + value"></i></span>
  </div>`;
  ko.applyBindings({ options: optionsFor(ko.observable(html), { itemTemplate: 'row', template: 'picked' }) }, host);
  return controlsOf(host.firstChild);
}
