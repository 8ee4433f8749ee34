// The text around a place.
/* global h, button, contents, loadLines */
/* exported showSource */

/**
 * A generated file may be one long line, of which only a part is shown.
 * @param {string} line
 * @param {number} column
 * @param {number} length
 */
function markLine(line, column, length) {
  const most = 400;
  const letters = Array.from(line);
  const start = column - 1, end = start + Math.min(length, most);
  return [
    (start > most ? '…' : '') + letters.slice(Math.max(start - most, 0), start).join(''),
    h('mark', {}, letters.slice(start, end).join('')),
    letters.slice(end, end + most).join('') + (letters.length > end + most ? '…' : ''),
  ];
}

/**
 * @param {HTMLElement} pane
 * @param {Place} place
 * @param {number} context How many lines to show on each side.
 */
function showSource(pane, place, context = 100) {
  if (!place) {
    pane.replaceChildren(h('p', {class: 'empty'}, 'This has no place in the source.'));
    return;
  }
  const [file, line, column, length] = place;
  const lines = loadLines(file);
  const first = Math.max(line - context, 1), last = Math.min(line + context, lines.length);
  const text = h('div', {class: 'lines', tabindex: 0});
  for (let number = first; number <= Math.max(last, line); ++number) {
    const own = lines[number - 1] ?? '';
    text.append(number === line ? h('div', {'data-line': number, class: 'here'}, ...markLine(own, column, length)) :
      h('div', {'data-line': number}, own.length > 800 ? `${own.slice(0, 800)}…` : own));
  }
  pane.replaceChildren(h('h3', {}, h('code', {}, `${contents.files[file]}:${line}:${column}`),
    (first > 1 || last < lines.length) &&
      button({class: 'link'}, () => showSource(pane, place, context * 10), 'more lines')), text);
  text.querySelector('.here')?.scrollIntoView({block: 'center'});
  text.scrollLeft = 0;
  text.querySelector('mark')?.scrollIntoView({block: 'nearest', inline: 'nearest'});
}
