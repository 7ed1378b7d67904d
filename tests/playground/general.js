import Quill from 'quill';
import 'quill-mention';
import { colleagues, mention, openChannel } from './channel.js';
import { payload } from './payloads.js';

const renderItem = ({ value, role }) => `<span>${value}</span><small>${role}</small>`;
const { post, postDelta } = openChannel('general', Quill, colleagues('name1'), renderItem);

postDelta('Ada Okafor', '09:02', [
  { insert: 'Morning! Release notes are ready for ' },
  mention('<span style="color: #b3261e">Support</span>'),
  { insert: ' to read.\n' },
]);
postDelta("Liam O'Brien", '09:10', [
  { insert: 'Thanks. And welcome to our guest, ' },
  mention(`Mallory Quinn${payload('mention')}`),
  { insert: '\n' },
]);

const view = post('Mallory Quinn', '09:14');
view.className = 'ql-editor';
view.innerHTML = `<p>Glad to be here. My notes are <strong>pinned</strong>.${payload('view')}</p>`;
