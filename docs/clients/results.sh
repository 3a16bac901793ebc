#!/bin/sh
# Prints the events that are on strobe.results, one to a line: results.sh BROKER
# Without -e, kcat goes on waiting for more.
set -eu
kcat -b "$1" -C -t strobe.results -o beginning -e -q
