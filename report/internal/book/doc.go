// Package book writes tables, grids and charts into an Excel workbook, within Excel's rules on
// names, lengths and sizes. Every sheet is streamed, and text is never taken for a formula.
package book
