// Package table holds tabular data apart from how it is written: a Table is long and made for
// machines, a Grid is short and laid out for reading. It also formats numbers and writes CSV.
package table
