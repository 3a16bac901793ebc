/**
 * Communities of two to five species whose answers nobody knows. No verdict may change when a model
 * is rewritten ({@link dev.strobe.engine.properties.communities.Rewrite}), and none may be refuted
 * by plain runs with Hipparchus ({@link dev.strobe.engine.properties.communities.Oracle}).
 */
package dev.strobe.engine.properties.communities;
