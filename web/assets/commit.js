// Tells Go when the learner has finished a value in an exercise, so that no value on the way to it counts as the answer.
import { send } from "./send.js";

const CONTROLS = "#view :is(input, select, textarea)[data-do]";

// The arrow keys change a list or a slider one step at a time, and the browser reports each step as finished.
let keyIsDown = false;

export function listenForCommits() {
  document.addEventListener("keydown", (event) => {
    keyIsDown = event.key !== " ";
    if (event.key === "Enter" && !(event.target instanceof HTMLTextAreaElement)) commit(event);
  });
  for (const type of ["keyup", "pointerdown"]) {
    document.addEventListener(type, () => {
      keyIsDown = false;
    });
  }
  document.addEventListener("change", (event) => keyIsDown || commit(event));
  document.addEventListener("focusout", commit);
}

/** @param {Event} event */
function commit({ target }) {
  const inExercise = document.getElementById("exercise-verdict");
  if (inExercise && target instanceof Element && target.matches(CONTROLS)) send("exercise.commit");
}
