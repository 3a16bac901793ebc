/**
 * Families of models that are made so that their answers are known exactly, however slow, stiff,
 * delayed or random they are. No answer comes from a run, so none shares a run's weaknesses.
 */
package dev.strobe.engine.properties.solved;
