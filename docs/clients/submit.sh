#!/bin/sh
# Publishes a scenario file with kcat: submit.sh BROKER FILE KEY
set -eu
kcat -b "$1" -P -t strobe.scenarios -k "$3" "$2"
