#!/usr/bin/env bash
# Takes accumulator.v and an SCMOS adder macro through Yosys, graywolf, qrouter, Magic, netgen and OpenSTA.
# Needs Debian's qflow, qflow-tech-osu035 and opensta.
#
#     bash examples/place-and-route/run.sh [FOLDER [OPTIONS OF plagen build]]
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=${1:-out/accumulator}
options=("${@:2}")
[ ${#options[@]} -gt 0 ] || options=(--decoders pairs --fold none)
cells=/usr/share/qflow/tech/osu035/osu035_stdcells.lib

# These tools exit with 0 when they fail, so each step must print its own sign of success.
expect() {
  grep -E -m1 -- "$2" "$1" || { echo "no \"$2\" in $PWD/$1" >&2; exit 1; }
}

mkdir -p "$work"/{source/adder,synthesis,layout,log}
node "$here/../../dist/plagen.js" build "$here/../adder.yaml" --tech scmos --effort low "${options[@]}" --out "$work/macro"
cd "$work"
{
  if grep -q '^  PIN clk$' macro/adder.lef; then echo '`define SYNCHRONOUS'; fi
  cat "$here/accumulator.v"
} >source/accumulator.v
cp macro/adder.lef source/adder/
# The Liberty file is qflow's black box, in which the supplies must be ordinary inputs.
sed -E -e 's/pg_pin/pin/' -e 's/voltage_name : .*/direction : input;/' -e '/pg_type|related_(power|ground)_pin/d' \
  macro/adder.lib >source/adder/adder.lib
# graywolf knows nothing of congestion, and may part the rows round a macro so that the stripes' vias miss their rails.
# So a placement that fails is made again, with more room.
for density in 0.5 0.45 0.4 0.35 0.3; do
  cat >project_vars.sh <<VARS
set hard_macros = "adder"
set initial_density = $density
# The power stripes are close, since one that falls on the macro feeds no rail, and may not move the macro.
set addspacers_options = "-stripe 1.6 60 PG -nostretch"
# No clock tree: graywolf refuses a macro's pin on one.
set fanout_options = "-l 200 -c 30 -F 64"
VARS
  rm -rf layout/* synthesis/*
  qflow -T osu035 synthesize place sta route migrate drc lvs accumulator </dev/null >qflow.log 2>&1 || true
  if [ "$(grep -E -c 'Final: No failed routes|^drc = 0|Total errors = 0' qflow.log)" -ge 3 ]; then break; fi
done
expect qflow.log 'Final: No failed routes'
expect qflow.log '^drc = 0'
expect qflow.log 'Total errors = 0'

# qflow's own netlist names each bit of a bus as a port, which OpenSTA cannot read, so Yosys writes one.
yosys -q -p "read_liberty -lib $cells; read_liberty -lib source/adder/adder.lib; read_verilog source/accumulator.v;
  synth -top accumulator; dfflibmap -liberty $cells; abc -liberty $cells; clean; write_verilog -noattr -noexpr timing.v"
cat >timing.tcl <<TCL
read_liberty $cells
read_liberty source/adder/adder.lib
read_verilog timing.v
link_design accumulator
create_clock -name clock -period 10 [get_ports clock]
report_checks -digits 3
exit
TCL
sta -no_splash timing.tcl </dev/null >timing.log 2>&1
expect timing.log 'u_adder/sum.* \(adder\)'
expect timing.log 'slack \(MET\)'
