/** How a generated scenario is put to the engine, and what a test of its answers is. */
package dev.strobe.engine.properties.inquiry;
