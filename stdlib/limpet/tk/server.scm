;;; The Tcl program that wish runs for (limpet tk).
;;;
;;; A request is one line, which is read as a Tcl list and never as a script: a number, and the words
;;; of one command.  The answer is a line of fields with tabs between, after a control-A that tells it
;;; from what a Tcl command prints:
;;;
;;;   ok NUMBER RESULT       error NUMBER MESSAGE       call NUMBER CALLBACK ARGUMENT ...
;;;
;;; Wish handles events only while a request asks it to, so callbacks run when they would in a Tcl
;;; program.  While one runs, wish does nothing but serve its requests.

(define-module (limpet tk server)
  #:export (server-program))

(define server-program "
namespace eval limpet {
  variable calls 0 woken 0
  foreach channel {stdin stdout} { fconfigure $channel -encoding utf-8 -translation lf }

  proc escaped {text} { string map [list \\\\ {\\\\} \\n {\\n} \\t {\\t}] $text }

  proc send {args} {
    set fields {}
    foreach field $args { lappend fields [escaped $field] }
    if {[catch { puts stdout \\x01[join $fields \\t]; flush stdout }]} exit
  }

  proc serve {blocking} {
    fconfigure stdin -blocking $blocking
    if {[gets stdin line] < 0} { if {[eof stdin]} exit; return }
    set failed [catch { uplevel #0 [lrange $line 1 end] } result]
    set number [lindex $line 0]
    if {$number != 0} { send [expr {$failed == 1 ? {error} : {ok}}] $number $result }
  }

  proc call {callback args} {
    variable calls
    variable results
    set number [incr calls]
    send call $number $callback {*}$args
    while {![info exists results($number)]} { serve 1 }
    lassign $results($number) code value
    unset results($number)
    return -code $code $value
  }

  proc finish {number code value} { variable results; set results($number) [list $code $value] }
  proc wake {args} { variable woken 1 }
  proc alive {} { llength [info commands ::.] }

  proc wait {} {
    variable woken 0
    if {[alive]} update
    if {!$woken && [alive]} { vwait ::limpet::woken }
    alive
  }

  proc items {list} {
    set fields {}
    foreach item $list { lappend fields [escaped $item]\\t }
    join $fields {}
  }
}
proc bgerror {message} { puts stderr \"limpet: error in Tk: $message\" }
if {![limpet::alive]} exit
trace add command . delete ::limpet::wake
fileevent stdin readable {::limpet::serve 0}; ::limpet::send ok 1 {}; while 1 { ::limpet::serve 1 }
")
