/**
 * Property tests of verdicts on generated models. A seed draws a model of one {@link
 * dev.strobe.engine.properties.Family}: either a community, whose verdicts must survive a rewrite
 * and plain runs, or a model whose answers are known exactly. Only the engine's public API is used.
 */
package dev.strobe.engine.properties;
