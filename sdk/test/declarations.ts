// tsc fails here unless each entry point exports exactly what its declarations say, with the same types.

import type * as browser from "../src/index.js";
import type * as react from "../src/react.js";
import type * as server from "../src/server.js";
import type * as declaredBrowser from "../types/index.js";
import type * as declaredReact from "../types/react.js";
import type * as declaredServer from "../types/server.js";

type Fits<Given extends Wanted, Wanted> = Given;

export type Checked = [
  Fits<typeof browser, typeof declaredBrowser>,
  Fits<typeof declaredBrowser, typeof browser>,
  Fits<typeof server, typeof declaredServer>,
  Fits<typeof declaredServer, typeof server>,
  Fits<typeof react, typeof declaredReact>,
  Fits<typeof declaredReact, typeof react>,
];
