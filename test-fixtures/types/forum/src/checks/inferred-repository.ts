import { Member } from "../models/member.js";
import { Repository } from "./everyday.js";
import { typeOf } from "./exact.js";

typeOf((await new Repository(Member).first())!.handle).is<string>();
