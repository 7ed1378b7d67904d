import Quill from 'quill';

const form = document.querySelector('#comment');
const quill = new Quill(form.querySelector('div'), { theme: 'snow', modules: { toolbar: ['bold', 'italic', 'link'] } });

form.addEventListener('submit', (event) => {
  event.preventDefault();
  if (quill.getLength() <= 1) return;
  const comment = document.querySelector('#comments').appendChild(document.createElement('li'));
  new Quill(comment, { readOnly: true }).setContents(quill.getContents());
  quill.setText('');
});
