package ipm

import "intertie/solve/internal/barrier/ordering"

var T = ordering.Tune
var Solves int
