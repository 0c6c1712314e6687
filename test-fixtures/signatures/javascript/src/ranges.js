/**
 * @typedef {Object} Range
 * @property {number} from
 * @property {number} [to]
 */

function clamp(value) {
  return Math.max(0, value);
}

module.exports = { clamp };
