#!/usr/bin/env bash
# Runs a test in a locale with a decimal comma.
set -eu
[[ -f de_DE/LC_NUMERIC ]] || localedef -i de_DE -f ISO-8859-1 "$PWD/de_DE" || exit 77
exec env LOCPATH="$PWD" LC_ALL=de_DE "$1"
