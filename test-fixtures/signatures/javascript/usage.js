const Booking = require("./src/booking");

const booking = new Booking();

/** @type {boolean[]} */
const held = booking.holds(["a"]);
/** @type {Date[]} */
const dates = booking.typed(new Date(), String, { from: 1 }, (seat) => seat.length > 0);
booking.untyped();

// @ts-expect-error: a guest is a string
Booking.isTaken(1);
// @ts-expect-error: a range needs its start
booking.typed(1, String, { to: 1 }, () => true);
