// Colours for phases, plots and cells. They suit both themes.

const HUES = ["#5b6ee8", "#14a394", "#d9609f", "#d99a1b", "#3a9fe0", "#9565e0", "#6aa838", "#e0654f", "#2c7f8f", "#a07a52"];
const RESTING = ["#8a94ad55", "#8a94ada0", "#7fa8c480", "#b79ac480"];
const RAMP = ["#22285c", "#3f55b8", "#2b9fb0", "#8fd07a", "#f8e45c"];

const hue = index => HUES[index % HUES.length];

// Busy phases get the hues in turn, so that neighbouring timelines differ. Passive phases recede.
let huesTaken = 0;
for (const type of run.classes) {
  let resting = 0;
  for (const phase of type.phases) phase.colour = phase.isPassive ? RESTING[resting++ % RESTING.length] : hue(huesTaken++);
}

const phaseColour = (model, phase) => model.type.phases[phase]?.colour ?? RESTING[0];
const themeColour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const channels = colour => [1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16));

const RAMP_CHANNELS = RAMP.map(channels);

/** The channels of the ramp's colour at a place from 0 to 1. */
function onRamp(share) {
  const place = clamp(share, 0, 1) * (RAMP.length - 1);
  const stop = Math.min(Math.floor(place), RAMP.length - 2);
  return RAMP_CHANNELS[stop].map((low, i) => low + (RAMP_CHANNELS[stop + 1][i] - low) * (place - stop));
}
