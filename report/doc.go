// Package report turns a solved study into files fit to hand on: a workbook, a page, plots
// and tables. It saves the study beside them, so that runs can be compared without solving.
package report
