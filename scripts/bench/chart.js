// Draws each goal's ratio as a bar on a logarithmic scale: to the right, ours is faster.
const { verdictOf } = require('./report');

const [LABELS, BARS, ROW, TOP] = [400, 440, 18, 44];
const [LEAST, MOST] = [0.25, 64];
const TICKS = [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64];

const escape = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function x(ratio) {
  const clamped = Math.min(Math.max(ratio, LEAST), MOST);
  return Math.round(LABELS + (BARS * Math.log(clamped / LEAST)) / Math.log(MOST / LEAST));
}

function bar({ name, result }, index) {
  const y = TOP + index * ROW;
  const [from, to] = [x(1), x(result.ratio)].sort((a, b) => a - b);
  const fill = verdictOf(result).met ? '#2a7ab0' : '#d9822b';
  return [
    `<text x="${LABELS - 8}" y="${y + 11}" text-anchor="end">${escape(`${name}: ${result.label}`)}</text>`,
    `<rect x="${from}" y="${y + 1}" width="${Math.max(to - from, 2)}" height="${ROW - 5}" fill="${fill}"/>`,
    `<text x="${to + 6}" y="${y + 11}">${result.ratio.toFixed(2)}</text>`,
  ].join('');
}

function drawChart(races) {
  const rows = races
    .filter(({ scaling }) => !scaling)
    .flatMap(({ name, results }) =>
      results.filter(({ goal, ratio }) => goal && ratio).map((result) => ({ name, result })),
    );
  const [width, height] = [LABELS + BARS + 50, TOP + rows.length * ROW + 10];
  const ticks = TICKS.map(
    (tick) =>
      `<path d="M${x(tick)} ${TOP - 4}V${height - 8}" stroke="${tick === 1 ? '#555' : '#e2e2e2'}"/>` +
      `<text x="${x(tick)}" y="${TOP - 9}" text-anchor="middle">${tick}x</text>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="11" fill="#222">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text x="${width / 2}" y="16" text-anchor="middle" font-size="13">How many times as fast automacros is as each contestant (orange: goal missed)</text>`,
    ...ticks,
    ...rows.map(bar),
    '</svg>\n',
  ].join('\n');
}

module.exports = { drawChart };
