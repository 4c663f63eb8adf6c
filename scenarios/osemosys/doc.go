// Package osemosys imports models written for OSeMOSYS: a GNU MathProg data file, an otoole
// folder of CSV files or an otoole workbook. It writes a scenario file with the same optimum,
// and can split a model that codes its countries in its names into regions that trade.
//
// What becomes of each parameter is described in docs/osemosys.md.
package osemosys
