/** The Tcl that gives each macro the level straps that its current needs, beside those that a chip has anyway. */
import type { Flows } from '../../tech/flows-schema.js';
import type { Member } from './member.js';

/** Lengths are in micrometres. Several scripts may define this, and then share one list of straps. */
const PROCEDURES = String.raw`namespace eval ::plagen {
    variable straps

    # Notes the chip's own straps: each net's first centre, from the core's edge, and their pitch.
    proc note_straps {firsts pitch width} {
        variable straps
        if {[info exists straps]} return
        set straps {}
        lassign [span [[ord::get_db_block] getCoreArea]] bottom top
        foreach {net first} $firsts {
            for {set y [expr {$bottom + $first}]} {$y <= $top} {set y [expr {$y + $pitch}]} {
                lappend straps $net $y $width
            }
        }
    }

    proc span {box} {
        set units [[ord::get_db_block] getDbUnitsPerMicron]
        list [expr {[$box yMin] / double($units)}] [expr {[$box yMax] / double($units)}]
    }

    proc is_free {y width space} {
        variable straps
        foreach {net other other_width} $straps {
            if {abs($y - $other) < ($width + $other_width) / 2.0 + $space - 1e-6} {return 0}
        }
        return 1
    }

    # Whether a strap of a net has its centre in a stretch, and lies wholly on the macro.
    proc is_fed {wanted from to low high} {
        variable straps
        foreach {net y width} $straps {
            if {$net eq $wanted && $y >= $from && $y < $to && $y - $width / 2.0 >= $low - 1e-6 && $y + $width / 2.0 <= $high + 1e-6} {
                return 1
            }
        }
        return 0
    }

    # The free place on a macro that is nearest to a wish, or nothing.
    proc nearest_place {wish low high width space} {
        for {set step 0} {$step * 0.01 <= $high - $low} {incr step} {
            foreach side {-1 1} {
                set y [format %.2f [expr {$wish + $side * $step * 0.01}]]
                if {$y - $width / 2.0 >= $low - 1e-6 && $y + $width / 2.0 <= $high + 1e-6 && [is_free $y $width $space]} {
                    return $y
                }
            }
        }
    }

    # Parts each instance of a macro into so many stretches, and adds a strap of each net to those that have none.
    proc feed {macro count nets layer width space options} {
        variable straps
        lassign [span [[ord::get_db_block] getCoreArea]] bottom top
        foreach instance [[ord::get_db_block] getInsts] {
            if {[[$instance getMaster] getName] ne $macro} continue
            lassign [span [$instance getBBox]] low high
            set stretch [expr {($high - $low) / $count}]
            for {set k 0} {$k < $count} {incr k} {
                set from [expr {$low + $k * $stretch}]
                foreach net $nets side {-1 1} {
                    if {[is_fed $net $from [expr {$from + $stretch}] $low $high]} continue
                    set wish [expr {$from + ($stretch + $side * ($width + $space)) / 2.0}]
                    # On a low macro, one in the middle would leave no room for the other.
                    if {$high - $low < 4 * ($width + $space)} {set wish [expr {$side < 0 ? $low : $high}]}
                    set y [nearest_place $wish $low [expr {min($high, $top - $width / 2.0)}] $width $space]
                    if {$y eq ""} {
                        error "No room for a strap of $net over [$instance getName]. Move it up or down by a row or two."
                    }
                    lappend straps $net $y $width
                    add_pdn_stripe {*}$options -layer $layer -nets $net -number_of_straps 1 -width $width \
                        -spacing $space -pitch [expr {2 * ($width + $space)}] -offset [format %.3f [expr {$y - $bottom}]]
                }
            }
        }
    }
}`;

/** `nets` and `options` are Tcl words: the power and the ground net, and what else add_pdn_stripe is given. */
export function strapsScript(
  members: readonly Member[],
  { layer, width, space }: Flows['straps'],
  chip: { readonly noteStraps: readonly string[]; readonly nets: string; readonly options: string },
): string[] {
  return [
    PROCEDURES,
    '',
    ...chip.noteStraps,
    ...members.map(
      ({ name, straps }) =>
        `::plagen::feed ${name} ${straps} ${chip.nets} ${layer} ${width} ${space} ${chip.options}`,
    ),
  ];
}
