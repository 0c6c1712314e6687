export { QueryFinder, type QueryCall, type Step } from "./finder.js";
export { BUILDER_METHODS, DOCUMENT_METHODS, MODEL_METHODS, QUERY_METHODS, type Role } from "./methods.js";
