// The entry point of the library that library.py sends: BokehJS, and a function to draw each kind of widget.
import { renderPlayer } from "./player.js";
import { renderPane } from "./bridge.js";

export default { bokeh: privateScope.Bokeh, renderers: { player: renderPlayer, pane: renderPane } };
