// Package dataset reads the sets and parameters of an OSeMOSYS model from a GNU MathProg
// data file, an otoole folder of CSV files or an otoole workbook. It knows their names,
// indices and usual defaults, and nothing of what they mean.
package dataset
