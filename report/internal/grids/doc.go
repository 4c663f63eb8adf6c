// Package grids writes the tables and sentences that a reader sees, for the workbook and the
// page alike. A function returns no grid where a case has nothing to show.
package grids
