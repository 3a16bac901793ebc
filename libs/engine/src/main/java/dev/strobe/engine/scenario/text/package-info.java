/**
 * Saved files as a tree with line numbers: encodings, YAML, JSON and dates. Start at {@code
 * Document}, which makes the tree, and {@code Field}, through which every reader sees it and
 * reports faults. It may use {@code scenario} and the language of formulas.
 */
package dev.strobe.engine.scenario.text;
