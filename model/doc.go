// Package model is the vocabulary of intertie: a Scenario that describes regions and
// their trades, the discounting that prices it, and the Result of solving it.
//
// The fields of a Scenario mirror the keys of the scenario file, and their zero values
// are the file's defaults, so a scenario can also be built in Go.
package model
