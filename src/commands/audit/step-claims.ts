/** The claims that one step is judged by. They are named here, since `audit/` may not know the built-in claims. */
import { hullContainment } from "../../../properties/hull-containment.js";
import { monotoneDecrease } from "../../../properties/monotone-decrease.js";

export const STEP_CLAIMS = [monotoneDecrease, hullContainment];
