// Starts the page. The logic is in Go; these scripts carry events in and HTML out.
import { followAddress, lastGoodLink } from "./address.js";
import { connect, settle } from "./bridge.js";
import { listenForCommits } from "./commit.js";
import { listenToEditor } from "./editor.js";
import { serveFrame } from "./embed.js";
import { listen } from "./events.js";
import { showFailure } from "./failure.js";
import { go } from "./go.js";
import { followPointer } from "./highlight.js";
import { listenForInput } from "./input.js";
import { loadKitEarly } from "./kit-loader.js";
import { loadModule } from "./loader.js";
import { listenToParent } from "./messages.js";
import { recoverProgress } from "./scorm.js";
import { send } from "./send.js";
import { watchProgress } from "./storage.js";
import { explainTerms } from "./terms.js";

const root = document.documentElement;

// The page holds the opening message already, which must not flash before a link's.
if (location.hash.length > 1 || "scorm" in root.dataset || "course" in root.dataset) root.dataset.linked = "";

connect();
// Until Go has started, the styles take the theme and the type size from here.
root.dataset.loading = go.preferences;
loadModule(loadKitEarly(), (status) =>
  showFailure("ISUP Lab has stopped.", `Its program ended with status ${status}.`, true),
).then(
  () => {
    listen();
    listenForInput();
    listenForCommits();
    listenToEditor();
    followAddress();
    followPointer();
    explainTerms();
    delete root.dataset.linked;
    delete root.dataset.loading;
    settle(true);
    recoverProgress();
    serveFrame();
    root.dataset.ready = "";
    watchProgress((value) => send("host.progress", { value }));
    listenToParent(lastGoodLink(), (value) => send("host.load", { value }));
  },
  (/** @type {Error} */ error) => {
    root.dataset.failed = "";
    showFailure("ISUP Lab could not start.", error.message, false);
  },
);
