/**
 * The one reader of tables: series, pulses, sweeps, counts and draws. Start at {@code Table}. A
 * file or a workbook first becomes CSV text in the scenario ({@code TableFiles}), so that it is
 * read like a table that was typed there. It may use {@code scenario.text}.
 */
package dev.strobe.engine.scenario.table;
