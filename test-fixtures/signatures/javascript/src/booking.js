const mongoose = require("mongoose");
const { clamp } = require("./ranges");

/**
 * @callback Visitor
 * @param {string} seat
 * @returns {boolean}
 */

/** Seats held for one guest. */
const schema = new mongoose.Schema({ guest: { type: String, required: true }, seats: [String] });

/**
 * Whether a guest has booked already.
 * @param {String} guest
 * @param {ObjectId} [except] - A booking to pass over
 * @param {?number=} limit
 * @returns {Promise<boolean>}
 */
schema.statics.isTaken = async function (guest, except, limit) {
  return Boolean(await this.exists({ guest }));
};

/**
 * @param {Object} filter
 * @param {Object} options
 * @param {string} options.sortBy
 * @param {Array.<number>} [options.pages]
 * @param {...*} extras
 * @returns {Promise}
 */
schema.statics.search = function (filter, options, ...extras) {
  return Promise.resolve();
};

/**
 * @template T
 * @param {T} value
 * @param {function(T, number): string} print
 * @param {import("./ranges").Range} range
 * @param {Visitor} visit
 * @returns {T[]}
 */
schema.methods.typed = function (value, print, range, visit) {
  return [value];
};

/**
 * @param {mongoose.ClientSession} session
 * @returns {number}
 */
schema.methods.resolvesTo = async function (session) {
  return 1;
};

/** @returns {Promise<Booking>} */
schema.methods.confirm = function () {
  return this.save();
};

/**
 * @overload
 * @param {string} seat
 * @returns {boolean}
 */
/**
 * @overload
 * @param {string[]} seats
 * @returns {boolean[]}
 */
function holds(seat) {
  return Array.isArray(seat) ? [] : false;
}
schema.methods.holds = holds;

schema.methods.untyped = function (name, twice = false, { tip = 0, note } = {}) {
  return name;
};

schema.methods.spare = function () {
  return clamp(arguments.length - this.seats.length);
};

schema.methods.rename = function (guest) {
  this.guest = guest;
  return this.save();
};

schema.statics.MAX_SEATS = 8;

schema.virtual("initial").get(function () {
  return this.guest.charAt(0);
});

const Booking = mongoose.model("Booking", schema);
module.exports = Booking;
