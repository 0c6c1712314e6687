export { scaffoldModels, type Scaffold } from "./scaffold.js";
