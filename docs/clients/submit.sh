#!/bin/sh
# Publishes a scenario file with kcat: submit.sh BROKER FILE KEY
# BROKER is an address, or a file of client properties with the address and the login.
set -eu
if [ -f "$1" ]; then broker=-F; else broker=-b; fi
kcat "$broker" "$1" -P -t strobe.scenarios -k "$3" "$2"
