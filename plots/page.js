// Lets the reader of report.html sort tables, switch methods off, choose the baseline and point at
// figures. The page is whole without it. Names come from attributes and are only ever set as text.
'use strict';
(() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const controls = document.getElementById('controls');
  const switches = all('input[type=checkbox]', controls);
  const chooser = controls.querySelector('select');

  // The rows of each section of a table, less its heading.
  function sectionsOf(table) {
    const sections = [[]];
    for (const row of table.tBodies[0].rows) {
      if (row.classList.contains('section')) sections.push([]);
      else sections.at(-1).push(row);
    }
    return sections.filter(rows => rows.length);
  }

  // Each row with the minor rows that remark on it.
  function entriesOf(rows) {
    const entries = [];
    for (const row of rows) {
      if (row.classList.contains('minor') && entries.length) entries.at(-1).push(row);
      else entries.push([row]);
    }
    return entries;
  }

  // ---- Sorting: up, down, and back to the report's order ----

  function sort(table, entries, heading, column) {
    const way = {none: 'ascending', ascending: 'descending', descending: 'none'}[
      heading.getAttribute('aria-sort') ?? 'none'];
    all('[aria-sort]', table).forEach(other => other.removeAttribute('aria-sort'));
    if (way !== 'none') heading.setAttribute('aria-sort', way);
    const sign = {ascending: 1, descending: -1, none: 0}[way];
    const compare = ([one], [other]) => {
      const [a, b] = [one.cells[column], other.cells[column]];
      const [x, y] = [a.dataset.value, b.dataset.value];
      if (x && y) return sign * (x - y);
      // A cell without a number stays last.
      if (x || y) return sign && (x ? -1 : 1);
      return sign * a.textContent.localeCompare(b.textContent, 'en', {numeric: true});
    };
    sectionsOf(table).forEach((rows, section) => {
      const place = document.createComment('');
      rows[0].before(place);
      place.replaceWith(...[...entries[section]].sort(compare).flat());
    });
  }

  function makeSortable(table) {
    const entries = sectionsOf(table).map(entriesOf);
    let next = 0;
    for (const heading of all('th[scope=col]', table)) {
      const column = next;
      next += heading.colSpan;
      const button = document.createElement('button');
      button.type = 'button';
      button.append(...heading.childNodes);
      heading.append(button);
      heading.addEventListener('click', () => sort(table, entries, heading, column));
    }
  }

  // ---- Switching methods off ----

  function markBest(rows) {
    for (let column = 0; column < rows[0].cells.length; column++) {
      const cells = rows.map(row => row.cells[column]).filter(cell => 'contends' in cell.dataset);
      const shown = cells.filter(cell => !cell.parentNode.hidden);
      const least = Math.min(...shown.map(cell => cell.dataset.value));
      for (const cell of cells)
        cell.classList.toggle('best', shown.length > 1 && +cell.dataset.value === least);
    }
  }

  function drawFront(front) {
    const pair = text => text.split(' ').map(Number);
    const [right, top] = pair(front.dataset.corner);
    const points = all('.point:not(.off)', front.parentNode)
      .map(point => ({at: pair(point.dataset.at), value: pair(point.dataset.value)}))
      .sort((a, b) => a.value[0] - b.value[0] || a.value[1] - b.value[1]);
    let path = '', lowest = Infinity;
    for (const {at: [x, y], value} of points) {
      if (value[1] >= lowest) continue;
      path = `${path || `M${x} ${top}`}H${x}V${y}`;
      lowest = value[1];
    }
    front.setAttribute('d', path && `${path}H${right}`);
  }

  function showChosen() {
    const off = new Set(switches.filter(box => !box.checked).map(box => box.value));
    for (const rows of all('table').flatMap(sectionsOf)) {
      for (const entry of entriesOf(rows))
        entry.forEach(row => row.hidden = off.has(entry[0].dataset.key));
      markBest(rows);
    }
    for (const part of all('svg [data-key]'))
      part.classList.toggle('off', off.has(part.dataset.key) || off.has(part.dataset.otherKey));
    all('.front').forEach(drawFront);
  }

  // ---- The baseline. This follows harness/report/cells.c and harness/support/statistics.c. ----

  // The median, and its 95% interval by the sign test if there are enough samples.
  function estimate(samples) {
    const sorted = [...samples].sort((a, b) => a - b), n = sorted.length;
    const found = {value: (sorted[(n - 1) >> 1] + sorted[n >> 1]) / 2, rounds: n};
    let logTerm = n * Math.log(0.5), tail = 0;
    for (let k = 0; k < n >> 1 && (tail += Math.exp(logTerm)) <= 0.025; k++) {
      found.interval = [sorted[k], sorted[n - 1 - k]];
      logTerm += Math.log((n - k) / (k + 1));
    }
    return found;
  }

  function ratioOf(cell, base) {
    const rounds = ({dataset}) => dataset.rounds ? dataset.rounds.split(' ').map(Number) : [];
    const [ours, theirs] = [rounds(cell), rounds(base)];
    const ratios = ours.map((time, i) => time / theirs[i]);
    return ours.length && ours.length === theirs.length && ratios.every(Number.isFinite)
      ? estimate(ratios) : {value: cell.dataset.basis / base.dataset.basis, rounds: 0};
  }

  function wordChange({value, interval, rounds}, timed, brief) {
    const noise = rounds > 1 && (!interval || (interval[0] <= 1.01 && interval[1] >= 0.99));
    const fixed = (number, decimals) =>
      (Math.round(Math.abs(number) * 10 ** decimals) / 10 ** decimals).toFixed(decimals);
    let word, unit;
    if (brief || value >= 2 || value <= 0.5) {
      const decimals = value >= 99.95 ? 0 : value >= 9.995 ? 1 :
        value > 0 && value < 0.1 ? Math.min(9, 1 - Math.floor(Math.log10(value))) : 2;
      [word, unit] = [ratio => fixed(ratio, decimals), ' ×'];
    } else {
      [word, unit] = [ratio => {
        const digits = fixed((ratio - 1) * 100, timed ? 0 : 1);
        return (ratio < 1 && +digits ? '-' : '+') + digits;
      }, '%'];
    }
    const spread = interval && !brief ? ` [${interval.map(end => word(end)).join(', ')}]` : '';
    return `(${noise ? '≈ ' : ''}${word(value)}${unit}${spread})`;
  }

  function compareRows(rows, key, brief) {
    const baseline = rows.find(row => row.dataset.key === key);
    for (const cell of rows.flatMap(row => all('[data-basis]', row))) {
      const base = baseline?.cells[cell.cellIndex];
      const ratio = base?.dataset.basis && base !== cell ? ratioOf(cell, base) : {};
      let change = cell.nextElementSibling;
      while (!change.classList.contains('change')) change = change.nextElementSibling;
      change.textContent =
        Number.isFinite(ratio.value) ? wordChange(ratio, 'rounds' in cell.dataset, brief) : '';
    }
  }

  // A table without the chosen method's row keeps the baseline that it came with.
  function compareWithChosen() {
    const opening = 'Parentheses compare each row with ';
    for (const sheet of all('section.table:has([data-basis])')) {
      const has = all('tr[data-key]', sheet).some(row => row.dataset.key === chooser.value);
      const key = has ? chooser.value : sheet.dataset.baseline;
      for (const rows of sectionsOf(sheet.querySelector('table')))
        compareRows(rows, key, 'abridged' in sheet.dataset);
      const notes = all('.note', sheet);
      const noteOn = start => notes.find(note => note.textContent.startsWith(start)) ??
        sheet.querySelector('.notes').appendChild(
          Object.assign(document.createElement('p'), {className: 'note'}));
      const label = [...chooser.options].find(option => option.value === key)?.textContent;
      if (label) noteOn(opening).textContent = opening + label + (label.endsWith('.') ? '' : '.');
      if (all('.change', sheet).some(change => change.textContent.includes('≈')))
        noteOn('≈').textContent ||= '≈ marks a difference inside the noise.';
    }
  }

  // ---- A point's numbers ----

  const tip = Object.assign(document.createElement('div'), {id: 'tip', role: 'tooltip', hidden: true});

  function explain(point) {
    const title = point.querySelector('title');
    title.remove();
    point.setAttribute('aria-label', title.textContent);
    const show = () => {
      const mark = point.querySelector('.mark').getBoundingClientRect();
      tip.textContent = title.textContent;
      tip.hidden = false;
      const left = Math.min(mark.right + 6, document.documentElement.clientWidth - tip.offsetWidth);
      tip.style.left = `${scrollX + Math.max(0, left)}px`;
      tip.style.top = `${scrollY + mark.bottom + 6}px`;
    };
    for (const name of ['pointerenter', 'focus']) point.addEventListener(name, show);
    for (const name of ['pointerleave', 'blur']) point.addEventListener(name, () => tip.hidden = true);
  }

  document.body.append(tip);
  all('.point').forEach(explain);
  all('table').forEach(makeSortable);
  switches.forEach(box => box.addEventListener('change', showChosen));
  for (const button of all('button', controls)) {
    button.addEventListener('click', () => {
      switches.forEach(box => box.checked = button.value === 'all');
      showChosen();
    });
  }
  chooser.addEventListener('change', compareWithChosen);
  controls.hidden = switches.length < 2;
})();
