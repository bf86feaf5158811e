#!/usr/bin/env bash
# Runs a test in Pashto, whose decimal point takes two bytes and so defeats the usual workarounds.
set -eu
[[ -f ps_AF.UTF-8/LC_NUMERIC ]] || localedef -i ps_AF -f UTF-8 "$PWD/ps_AF.UTF-8" || exit 77
exec env LOCPATH="$PWD" LC_ALL=ps_AF.UTF-8 "$1"
