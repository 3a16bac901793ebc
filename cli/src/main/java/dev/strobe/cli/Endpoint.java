package dev.strobe.cli;

import java.net.URI;

/** Where an embedded pipeline listens, and its process. */
record Endpoint(URI url, String kafka, long pid) {}
