// Package osemosys imports models written for OSeMOSYS: a GNU MathProg data file, an otoole
// folder of CSV files, an otoole workbook or a MUIO model. It writes a scenario file with the optimum
// that the data have under their formulation, or refuses by name what it cannot carry over.
// It can split a model that codes its countries in its names into regions that trade.
//
// What becomes of each parameter is described in docs/osemosys.md.
package osemosys
