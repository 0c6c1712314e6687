const { model, Schema } = require("mongoose");

const schema = new Schema({ cents: { type: Number, required: true, get: (cents) => cents.toFixed(2) } });
schema.methods.parse = function () {
  return JSON.parse(this.cents);
};
/** @returns {Promise<Object>} */
schema.statics.first = function () {
  return this.findOne().exec();
};

module.exports = model("Coin", schema);
