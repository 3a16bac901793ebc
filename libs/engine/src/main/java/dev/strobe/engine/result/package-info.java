/**
 * The records that all results are made of, and the one place that writes them as JSON and reads
 * them back. Start at {@code AnalysisResult}. It may use {@code dynamics} and what that uses.
 */
package dev.strobe.engine.result;
