/** The limits of a clocked macro that its Liberty files state, and that no flow checks by itself. */
export const CHECKS_ENDING = '.checks.tcl';

export const CHECKS_SCRIPT = `# Stops the flow if a clock is too fast for a macro, or a pulse too short. Written by plagen, for OpenSTA and OpenROAD.
sta::redirect_string_begin
report_check_types -min_period -min_pulse_width
set plagen_clock_report [sta::redirect_string_end]
puts $plagen_clock_report
if {[string match *VIOLATED* $plagen_clock_report]} {
    error "A clock's period or pulse is shorter than a cell allows. Slow the clock."
}
`;
