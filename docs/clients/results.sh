#!/bin/sh
# Prints the events that are on strobe.results, one to a line: results.sh BROKER
# Without -e, kcat goes on waiting for more.
# BROKER is an address, or a file of client properties with the address and the login.
set -eu
if [ -f "$1" ]; then broker=-F; else broker=-b; fi
kcat "$broker" "$1" -C -t strobe.results -o beginning -e -q
