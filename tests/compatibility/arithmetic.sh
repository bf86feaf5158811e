#!/usr/bin/env bash
# Keeps out of the given static libraries all that makes results depend on the machine.
# BINUTILS is the prefix of a cross toolchain's tools.
set -euo pipefail

inexact='c?(a?(sin|cos|tan)h?|atan2|sincos|exp|exp2|exp10|expm1|log|log2|log10|log1p|pow|cbrt|hypot'
inexact+='|erfc?|[lt]gamma|[jy][01n])[fl]?'
random='s?rand(om)?|[dl]rand48'
calls=$("${BINUTILS-}nm" --undefined-only --print-file-name "$@")
if grep -E " U (__|_ZGV[[:alnum:]]+_)?($inexact|$random)(_finite)?$" <<<"$calls"; then
    echo "These differ between C libraries: use rastrum/math.h." >&2
    exit 1
fi

x86='vfn?m(add|sub)[[:alnum:]]*|v?(rcp|rsqrt)[0-9]*[ps][sd]'
arm='fml[as]|fn?m(add|sub)|fcmla|frecpe|frsqrte'
"${BINUTILS-}objdump" --disassemble --no-show-raw-insn "$@" | awk -v banned="^($x86|$arm)$" '
    />:$/ { function_name = $2 }
    $2 ~ banned { print function_name, $2; found = 1 }
    END {
        if (found) print "Fused and approximate instructions differ between CPUs."
        exit found
    }' >&2
